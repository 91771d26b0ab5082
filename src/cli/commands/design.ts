import type { Command } from 'commander';
import { numbersArgument } from '../arguments';
import { addDesignOptions, designOf, type DesignOptions } from '../design-options';
import { loadEngine } from '../load-engine';
import { addModelOptions, loadModel } from '../model-options';
import { printJson, printWarnings, tableText } from '../print';

interface Options extends DesignOptions {
  trueControl: number[];
  trueEffect: number[];
}

async function evaluate(path: string, options: Options): Promise<void> {
  const input = { design: designOf(options), ...(await loadModel(path, options)) };
  const truths = options.trueControl.flatMap((trueControl) =>
    options.trueEffect.map((trueEffect) => ({ trueControl, trueEffect })),
  );
  const run = await loadEngine();
  const scenarios = run('operatingCharacteristics', { ...input, truths });
  const { warnings } = run('analyse', { ...input, design: null, control: { responders: 0, patients: 0 } });
  printWarnings(warnings);
  if (options.json) return printJson({ scenarios, warnings });
  const { characteristicsTable } = await import('../../report/results/characteristics');
  const { termsOf } = await import('../../report/endpoints/registry');
  console.log(tableText(characteristicsTable(scenarios, input, termsOf(input))));
}

export function register(program: Command): void {
  const command = program.command('design').description('compute the exact operating characteristics of a design');
  addDesignOptions(command)
    .requiredOption(
      '--true-control <rates>',
      'true control rates: 0.2,0.3 or FROM:TO:STEP',
      numbersArgument('--true-control'),
    )
    .requiredOption(
      '--true-effect <effects>',
      'true effects, a benefit being positive',
      numbersArgument('--true-effect'),
    );
  addModelOptions(command).action(evaluate);
}
