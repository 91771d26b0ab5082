import { normal as engine, type NormalShape } from '../../../engine/endpoints/normal';
import { combineMeans, pooledMeans, standardError, type MeanArm } from '../../../engine/endpoints/normal/arm';
import { exact, words } from '../../changes/describe';
import type { EntryField, ProjectEndpoint, TrailWords } from '../endpoint';
import { figure, logRatioTolerance, onLogScale, ratioInWords } from '../measured';
import { laterMeans, meansContradiction } from './stages';

const PATIENTS: EntryField = { key: 'patients', name: 'patients', kind: 'whole' };

function armWords(
  centre: string,
  spread: string,
  spreadOf: (arm: MeanArm) => number,
): Pick<TrailWords<NormalShape>, 'fields' | 'arm' | 'legend' | 'trial' | 'conjugate' | 'design'> {
  const both = (arm: MeanArm): string => `${figure(arm.mean)} (${spread} ${figure(spreadOf(arm))}`;
  return {
    fields: { mean: centre, sd: 'SD', se: 'SE', patients: 'patients' },
    arm: (arm) => (arm.patients === 0 ? 'no patients' : `${both(arm)}, n = ${arm.patients})`),
    legend: centre,
    trial: (trial) => `${centre} ${both(trial)}) in ${trial.patients} patients`,
    conjugate: ({ mean, sd }) =>
      mean === null && sd === null
        ? 'automatic'
        : `normal, mean ${words(mean) ?? 'automatic'}, SD ${words(sd) ?? 'automatic'}`,
    design: ({ sd }) => [['Design SD', words(sd) ?? 'automatic']],
  };
}

export const normal: ProjectEndpoint<NormalShape> = {
  engine,
  description: 'a continuous endpoint',
  lowerIsBetter: false,
  trail: {
    kind: 'continuous',
    noun: 'mean',
    ...armWords('mean', 'SD', ({ sd }) => sd),
    value: exact,
    effect: exact,
    spread: exact,
  },
  entry({ endpoint }) {
    const measured = { kind: 'decimal', unit: endpoint?.unit?.trim() } as const;
    const spreads = [
      { key: 'sd', name: 'SD', ...measured },
      { key: 'se', name: 'SE', ...measured },
    ];
    return {
      slots: [[{ key: 'mean', name: 'mean', ...measured }], spreads, [PATIENTS]],
      noun: 'data',
      legend: measured.unit ? `mean, in ${measured.unit}` : 'mean',
      byStage: null,
    };
  },
  combine: combineMeans,
  remainder: laterMeans,
  contradiction: meansContradiction,
  isBounded: false,
  ratios: [],
  ratioTolerance: () => 0,
};

/** A model's estimate is no sample mean: further patients or follow-up can move it and its standard error anywhere. */
export const logRate: ProjectEndpoint<NormalShape> = {
  engine,
  description: 'an endpoint of log rates',
  lowerIsBetter: true,
  trail: {
    kind: 'log rates with standard errors',
    noun: 'rate',
    ...armWords('log rate', 'SE', standardError),
    value: (log) => figure(Number(Math.exp(log).toPrecision(12))),
    effect: ratioInWords,
    spread: onLogScale,
  },
  entry: () => ({
    slots: [
      [{ key: 'mean', name: 'log rate', kind: 'decimal', hint: 'The natural log.' }],
      [{ key: 'se', name: 'SE', kind: 'decimal', hint: 'Of the log rate.' }],
      [PATIENTS],
    ],
    noun: 'data',
    legend: 'log rate',
    byStage: 'The two log rates are weighted by their precision, which only approximates one fit to all controls.',
  }),
  combine: (first, second) => (second.patients === 0 ? first : pooledMeans([first, second])),
  remainder: () => null,
  contradiction: () => null,
  isBounded: false,
  ratios: ['rateRatio'],
  ratioTolerance: logRatioTolerance,
};
