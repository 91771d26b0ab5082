import type { Command } from 'commander';
import { InputError } from '../../core/input-error';
import { numbersArgument } from '../arguments';
import { addDesignOptions, designOf, type DesignOptions } from '../design-options';
import { effectOptions, statementOf } from '../endpoint-options';
import { loadEngine } from '../load-engine';
import { addModelOptions, loadModel } from '../model-options';
import { printJson, printWarnings, tableText } from '../print';

interface Options extends DesignOptions {
  trueControl: number[];
  trueEffect?: number[];
  trueRatio?: number[];
}

async function evaluate(path: string, options: Options): Promise<void> {
  const effects = effectOptions(options, ['--true-effect', options.trueEffect], ['--true-ratio', options.trueRatio]);
  if (effects.length === 0)
    throw new InputError(
      `Give the true effects with --true-${statementOf(options).kind === 'ratio' ? 'ratio' : 'effect'}.`,
    );
  const input = { design: designOf(options), ...(await loadModel(path, options)) };
  const truths = options.trueControl.flatMap((trueControl) =>
    effects.map(({ effect, ratio }) => ({ trueControl, trueEffect: effect, trueRatio: ratio })),
  );
  const run = await loadEngine();
  const scenarios = run('operatingCharacteristics', { ...input, truths }).map((scenario, i) => ({
    ...truths[i],
    ...scenario,
  }));
  const warnings = run('designWarnings', { ...input, truths });
  printWarnings(warnings);
  if (options.json) return printJson({ scenarios, warnings });
  const { characteristicsTable } = await import('../../presentation/results/characteristics');
  const { termsOf } = await import('../../presentation/endpoints/registry');
  console.log(tableText(characteristicsTable(scenarios, input, termsOf(input))));
}

export function register(program: Command): void {
  const command = program.command('design').description('compute the operating characteristics of a design');
  addDesignOptions(command)
    .requiredOption(
      '--true-control <values>',
      'true control rates, means or hazards: 0.2,0.3 or FROM:TO:STEP',
      numbersArgument('--true-control'),
    )
    .option('--true-effect <effects>', 'true differences, a benefit being positive', numbersArgument('--true-effect'))
    .option(
      '--true-ratio <ratios>',
      'count, survival: true ratios of treatment to control',
      numbersArgument('--true-ratio'),
    );
  addModelOptions(command).action(evaluate);
}
