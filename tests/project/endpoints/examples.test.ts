import { expect, test } from 'vitest';
import { changeInWords } from '../../../src/project/changes/describe';
import { createExample } from '../../../src/project/example';
import { verifyFile } from '../../../src/project/verify/verify-file';
import { closedAfterTest, open, options, temporary } from '../support/projects';

test.each(['normal', 'count', 'survival'] as const)(
  'the made-up %s example is recorded and verified',
  async (endpoint) => {
    const project = closedAfterTest(await createExample(temporary(), { ...options, endpoint, complete: true }));
    const { plan, history, analyses, file } = project.state;
    expect(plan.identity.title).toMatch(/^Made-up example/);
    for (const { notes } of [...history.trials, ...analyses]) expect(notes).toMatch(/^Made.up/);
    expect(analyses[1]).toMatchObject({ departureReason: null, result: { decision: { success: true } } });
    expect(open(file.path).state).toMatchObject({ plan, history, analyses, alterations: [] });
    expect((await verifyFile(file.path, options)).checks.flatMap(({ problems }) => problems)).toEqual([]);

    const trail = project.auditEntries().flatMap(({ summary, changes }) => [summary, ...changes.map(changeInWords)]);
    expect(trail.join('\n')).not.toMatch(/responder|NaN|undefined|null|Beta\(/);
  },
);
