import type { Priors } from '../../engine/inputs/model';
import { METHOD_LABELS } from '../../report/labels';
import { GLOSSARY } from '../help/glossary';
import type { NumberKind } from '../ui/read-number';

export interface PriorField {
  /** Dotted, within its group's priors. */
  path: string;
  label: string;
  hint?: string;
  help?: string;
  kind?: NumberKind;
}

const beta = (prefix: string, name: string): PriorField[] => [
  { path: `${prefix}a`, label: `${name} a`, hint: 'Rate ~ Beta(a, b)' },
  { path: `${prefix}b`, label: `${name} b` },
];

const MAP_FIELDS: PriorField[] = [
  { path: 'mean', label: 'Mean of μ', hint: 'Normal, on the logit scale' },
  { path: 'meanSd', label: 'SD of μ' },
  { path: 'tauScale', label: 'Scale of τ', hint: 'Half-normal', help: GLOSSARY.tau.text },
];

export const PRIOR_TITLES: Record<keyof Priors, string> = { ...METHOD_LABELS, treatment: 'Treatment arm' };

/** Every prior constant, in rows of two. */
export const PRIOR_FIELDS: Record<keyof Priors, PriorField[]> = {
  spx: [
    { path: 'weights.hist', label: 'Direct weight', kind: 'percent', help: GLOSSARY.experts.text },
    { path: 'weights.reg', label: 'Regression weight', kind: 'percent' },
    { path: 'weights.ind', label: 'No-borrowing weight', kind: 'percent', hint: 'The three sum to 100%' },
    { path: 'c', label: 'Variance factor c', hint: 'Regression variance c·τ²' },
    { path: 'sigmaScale', label: 'Scale of σ', hint: 'Half-Cauchy', help: GLOSSARY.sigma.text },
    { path: 'tauScale', label: 'Scale of τ', hint: 'Half-Cauchy', help: GLOSSARY.tau.text },
    { path: 'interceptScale', label: 'Scale of the intercept', hint: 'Cauchy' },
    { path: 'coefficientScale', label: 'Scale of coefficients', hint: 'Cauchy' },
    {
      path: 'similarityBase',
      label: 'Similarity base',
      help: 'A trial’s weight in the direct expert is multiplied by this base for each similarity distance between its predicted rate and the new trial’s.',
    },
    { path: 'similarityDistance', label: 'Similarity distance', kind: 'percent' },
    ...beta('noBorrowing.', 'No-borrowing'),
  ],
  map: MAP_FIELDS,
  rmap: [...MAP_FIELDS, { path: 'vagueWeight', label: 'Vague weight', kind: 'percent' }, ...beta('vague.', 'Vague')],
  commensurate: [
    { path: 'mean', label: 'Mean of θ₀', hint: 'Normal, on the logit scale' },
    { path: 'meanSd', label: 'SD of θ₀' },
    { path: 'sigmaScale', label: 'Scale of σ', hint: 'Half-normal', help: GLOSSARY.sigma.text },
  ],
  independent: beta('', 'Control shape'),
  treatment: beta('', 'Treatment shape'),
};
