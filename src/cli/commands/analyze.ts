import type { Command } from 'commander';
import { endpointOf } from '../../engine/endpoints/registry';
import { parseTaskInput } from '../../engine/tasks';
import { armOption } from '../endpoint-options';
import { loadEngine } from '../load-engine';
import { addModelOptions, loadModel, numberOption, type ModelOptions } from '../model-options';
import { findingText, printJson, printWarnings } from '../print';

interface Options extends ModelOptions {
  control: string;
  treatment?: string;
  nMax?: number;
}

async function analyze(path: string, options: Options): Promise<void> {
  const { nMax, gammaMin, gammaMax } = options;
  const endpoint = endpointOf(options);
  const control = armOption('--control', options.control, endpoint);
  const treatment = options.treatment === undefined ? null : armOption('--treatment', options.treatment, endpoint);
  // The treatment arm's size has no bearing on the Stage 2 size.
  const design = nMax === undefined ? null : { nMax, nTreatment: 1, gammaMin, gammaMax };
  const input = parseTaskInput('analyse', { ...(await loadModel(path, options)), control, treatment, design });
  const run = await loadEngine();
  const analysis = run('analyse', input);
  printWarnings(analysis.warnings);
  // Without controls the new trial says nothing alone.
  const alone = treatment && control.patients > 0 ? run('newTrialAlone', input) : undefined;
  if (options.json) return printJson({ ...analysis, newTrialAlone: alone });

  const { analysisFindings } = await import('../../presentation/results/analysis');
  const { numericalErrorFinding } = await import('../../presentation/results/checks');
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
      '--control <arm>',
      'binary: Y/N, those with the outcome and all; normal: mean=M,sd=S,n=N (or se=); count, survival: events=D,exposure=T,n=N (survival: or median=); 0/0 gives the prior',
    )
    .option('--treatment <arm>', 'the same for the treatment arm')
    .addOption(numberOption('--n-max <n>', 'the planned number of controls, to get the Stage 2 size'));
  addModelOptions(command).action(analyze);
}
