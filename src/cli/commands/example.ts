import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../../engine/input-error';
import { printJson } from '../print';
import { addAnalystOptions, projectOptions, type AnalystOptions } from '../project-options';

interface Options extends AnalystOptions {
  complete?: boolean;
  force?: boolean;
  json?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command('example')
    .description('write the adalimumab example project')
    .argument('<out>', 'the .spx file to create')
    .option('--complete', 'lock its plan and record its interim and final analyses')
    .option('--force', 'replace the file if it exists')
    .option('--json', 'print JSON');
  addAnalystOptions(command).action(async (out: string, options: Options) => {
    const { complete = false, force = false } = options;
    if (!force && existsSync(out))
      throw new InputError(`${out} already exists. Choose another name, or replace it with --force.`);
    const { createExample } = await import('../../project/example');
    const project = await createExample(out, { ...(await projectOptions(options)), complete, overwrite: force });
    const { audit } = project.state;
    project.close();
    const stage = complete ? 'run through its final analysis' : 'with its history and a plan that is ready to lock';
    if (options.json) printJson({ file: out, complete, audit });
    else {
      console.log(`Wrote ${out}: the adalimumab example, ${stage}.`);
      console.log(`spx chose its assumptions for power itself${complete ? ', and confirmed them at the lock' : ''}.`);
    }
  });
}
