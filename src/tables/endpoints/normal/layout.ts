import { mostly, type Candidate } from '../../history/column-candidates';
import { hasSpread, SPREAD_KINDS, type SpreadKind } from '../../measures/figure-cell';
import type { Layout, Need } from '../../measures/measure-arms';
import { figuresOf, PATIENTS, term, type Term, type Vocabulary } from '../../measures/measure-headers';
import { headerWords } from '../../history/header-names';
import type { ResultRole } from '../arm-reader';

const limit = (sure: string, vague: string): string =>
  `(?:${sure})(?:80|9\\d)?(?: (?:limit|bound|cl))?|(?:ci|conf|cl)(?:80|9\\d)? (?:${vague})|(?:${vague}) (?:ci|cl)|^(?:${vague})$`;

const SE = term('se', 's ?e(?: ?m)?(?: of(?: the)? mean)?|(?:standard|std?) ?err(?:ors?)?');
const SD = term('sd', 's ?d|(?:standard|std?) ?dev(?:iations?)?|std|sigma');
const INTERVAL = term(
  'interval',
  '(?:\\d\\d )?(?:\\d\\d)?(?:c ?i|(?:confidence|conf) int(?:erval)?s?)(?: ?(?:80|9\\d))?',
);
const SPREADS = [
  term('lower', limit('lower|lcl|lci|lwr', 'low|lo|lb|ll|l|start')),
  term('upper', limit('upper|ucl|uci|upr', 'high|hi|ub|ul|u|end')),
  SE,
  SD,
  INTERVAL,
  term('spread', '(?<!mean )spread|dispersion|variability|errors?|err|^s$|^dev(?:iation)?$'),
];
const LEVEL = term('interval', '80|9[059]');
const MEAN = term(
  'mean',
  '(?:ls ?|adj(?:usted)? |least squares? )?means?|average|avg|estimates?|est|^m(?= |$)|mittelwert|moyenne',
);
const CHANGE = term('mean', 'change|chg|cfb');
const LOG_RATE = term('mean', '(?:log|ln) ?(?:event )?(?:rates?|hazards?|means?)?|estimates?|est');
const RATE = term('rate', '(?:annual\\w* )?(?:event )?rates?|arr');

/** The roles that go with the column before them. */
export const SPREAD_ROLES = SPREADS.map(({ role }) => role);

const SHARED_ROLES: Record<string, ResultRole> = {
  se: { label: 'Standard error', holds: 'standard errors' },
  interval: { label: 'Confidence interval', holds: 'confidence intervals' },
  lower: { label: 'Lower limit', holds: 'lower limits' },
  upper: { label: 'Upper limit', holds: 'upper limits' },
  spread: { label: 'Unlabelled spread', holds: 'spreads' },
};
const PATIENT_ROLE = { patients: { label: 'Patients', holds: 'patients', isWhole: true } };

export const MEAN_ROLES: Record<string, ResultRole> = {
  ...PATIENT_ROLE,
  mean: { label: 'Mean', holds: 'means' },
  sd: { label: 'SD', holds: 'SDs' },
  ...SHARED_ROLES,
};

export const LOG_RATE_ROLES: Record<string, ResultRole> = {
  ...PATIENT_ROLE,
  mean: { label: 'Log rate', holds: 'log rates' },
  rate: { label: 'Rate, not logged', holds: 'rates' },
  ...SHARED_ROLES,
};

function kindsIn(header: string): SpreadKind[] {
  const words = headerWords(header)
    .join(' ')
    .replace(/\b(sd|se)\d\b/g, '$1');
  const terms = { sd: SD, se: SE, ci: INTERVAL };
  // "std" alone is an SD, but not in "std error".
  return SPREAD_KINDS.filter(
    (kind) => (kind === 'sd' ? words.replace(SE.pattern, '') : words).search(terms[kind].pattern) >= 0,
  );
}

/** What a header such as "Mean (SD)" calls the spread; undefined unless it names just one kind. */
export const spreadNamedBy = (header: string): SpreadKind | undefined =>
  kindsIn(header).length === 1 ? kindsIn(header)[0] : undefined;

function vocabulary(centres: Term[], foreign: RegExp): Vocabulary {
  return {
    terms: [...SPREADS, ...centres, PATIENTS, LEVEL],
    letters: { m: 'mean', sd: 'sd', se: 'se', n: 'n' },
    foreign,
    outcome:
      /\b(from baseline|(week|wk|month|day) ?\d+|\d+ (weeks?|months?|days?)|score|value|outcome|endpoint|response|final|post)\b/,
    byCells(named, header, figures) {
      const words = headerWords(header).join(' ');
      if (mostly(figures, hasSpread))
        return (
          centres.find(({ pattern }) => words.search(pattern) >= 0) ??
          (named === PATIENTS ? null : { ...centres[0], weak: true })
        );
      if (named === PATIENTS)
        return figures.every(({ value = '', over }) => !over && !/[.,]\d?[1-9]$/.test(value)) ? named : null;
      if (named === LEVEL) return null;
      return (named === SD || named === SE) && kindsIn(header).length > 1 ? SPREADS.at(-1) : named;
    },
  };
}

function lacks(has: (role: string) => Candidate | undefined, centre: Need, spread: Need): Need | null {
  const outcome = centre.roles.map(has).find(Boolean);
  if (!outcome) return centre;
  if (!has('patients'))
    return { what: 'the patients of the control arm (such as "patients" or "n")', roles: ['patients'] };
  if (figuresOf(outcome).some(hasSpread) || [...spread.roles, 'spread'].some(has) || (has('lower') && has('upper')))
    return null;
  const other = has('lower') ? 'upper' : has('upper') && 'lower';
  return other ? { what: `the ${other} limit of the interval`, roles: [other] } : spread;
}

export const MEAN_LAYOUT: Layout = {
  vocabulary: vocabulary(
    [MEAN, CHANGE],
    /\b(medians?|iqr|range|quartiles?|q[13]|min|max|var|variance|vi|yi|geometric)\b/,
  ),
  outcomes: ['mean'],
  sizes: ['patients'],
  lacks: (has) =>
    lacks(
      has,
      { what: 'the mean of the outcome (such as "mean" or "mean (SD)")', roles: ['mean'] },
      { what: 'the spread of the mean (such as "SD", "SE" or "95% CI")', roles: ['sd', 'se', 'interval'] },
    ),
};

export const LOG_RATE_LAYOUT: Layout = {
  vocabulary: vocabulary(
    [LOG_RATE, RATE, { ...MEAN, weak: true }],
    /\b(medians?|iqr|range|var|variance|vi|yi|log ?10|log ?2|^sd$)\b/,
  ),
  outcomes: ['mean', 'rate'],
  sizes: ['patients'],
  lacks: (has) =>
    lacks(
      has,
      { what: 'the log rate (such as "log rate" or "estimate")', roles: ['mean', 'rate'] },
      { what: 'the standard error of the log rate (such as "SE" or "95% CI")', roles: ['se', 'interval'] },
    ),
};
