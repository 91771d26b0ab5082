import type { Command } from 'commander';
import { parseInput } from '../../engine/input-error';
import type { Counts } from '../../engine/inputs/counts';
import { analysisInputSchema } from '../../engine/inputs/tasks';
import { countsArgument } from '../arguments';
import { loadEngine } from '../load-engine';
import { addModelOptions, loadModel, numberOption, type ModelOptions } from '../model-options';
import { findingText, printJson, printWarnings } from '../print';

interface Options extends ModelOptions {
  control: Counts;
  treatment?: Counts;
  nMax?: number;
}

async function analyze(path: string, options: Options): Promise<void> {
  const { control, treatment, nMax, gammaMin, gammaMax } = options;
  // The treatment arm's size has no bearing on the Stage 2 size.
  const design = nMax === undefined ? null : { nMax, nTreatment: 1, gammaMin, gammaMax };
  const input = parseInput(analysisInputSchema, { ...(await loadModel(path, options)), control, treatment, design });
  const run = await loadEngine();
  const analysis = run('analyse', input);
  printWarnings(analysis.warnings);
  const alone = treatment && run('newTrialAlone', input);
  if (options.json) return printJson({ ...analysis, newTrialAlone: alone });

  const { analysisFindings } = await import('../../report/results/analysis');
  const { numericalErrorFinding } = await import('../../report/results/checks');
  const findings = analysisFindings(input, analysis, null, { alone }).map((finding) =>
    // The last sentence gives the randomisation ratio, which needs the treatment arm's size.
    finding.id === 'stage-2' ? { ...finding, detail: finding.detail.slice(0, -1) } : finding,
  );
  const error = numericalErrorFinding(analysis, input.model);
  console.log([...findings.map(findingText), error.sentence].join('\n\n'));
}

export function register(program: Command): void {
  const command = program
    .command('analyze')
    .alias('analyse')
    .description('analyse a new control arm, with or without its treatment arm')
    .requiredOption(
      '--control <y/n>',
      'controls with the outcome, and all controls; 0/0 gives the prior',
      countsArgument('--control'),
    )
    .option('--treatment <y/n>', 'the same for the treatment arm', countsArgument('--treatment'))
    .addOption(numberOption('--n-max <n>', 'the planned number of controls, to get the Stage 2 size'));
  addModelOptions(command).action(analyze);
}
