// Run as a process of its own: it rewrites a project's history for ever, and prints each number once it is saved.
import { writeSync } from 'node:fs';
import { InputError } from '../../../src/core/input-error';
import { Project } from '../../../src/project/project';

const project = Project.open(process.argv[2], {
  runTask: () => Promise.reject(new Error('Editing needs no engine.')),
  analyst: () => ({ name: '', role: '' }),
});

try {
  for (let patients = project.state.history.trials[0]?.patients ?? 0; ;) {
    patients++;
    const trials = Array.from({ length: 30 }, (_, row) => ({ name: `Trial ${row}`, patients, responders: 0 }));
    await project.run({ type: 'setHistory', history: { trials } });
    writeSync(1, `${patients}\n`);
  }
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  writeSync(2, JSON.stringify({ message: error.message, patients: project.state.history.trials[0]?.patients }));
}
