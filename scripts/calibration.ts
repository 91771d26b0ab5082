// Draws trials from SPx's own prior, for each endpoint, and checks that the engine's answers hold as often as they claim.
import type { Arm } from '../src/engine/endpoints/endpoint';
import type { Family } from '../src/engine/endpoints/family';
import { ENDPOINT_NAMES, ENDPOINTS, type EndpointName } from '../src/engine/endpoints/registry';
import { Engine } from '../src/engine/engine';
import { InputError } from '../src/core/input-error';
import { sum } from '../src/engine/math/arrays';
import { seededRandom, type Random } from '../src/engine/math/random';
import { normalQuantile } from '../src/engine/math/special';
import type { Analysis } from '../src/engine/results/analysis';

const HISTORIES = 120;
const NEW_TRIALS = 20;
const TRIALS = 8;
const PATIENTS = { historical: 100, new: 60 };
/** A check fails beyond this many standard errors, which one of all the checks does by chance in about 1 run of 50. */
const MOST_ERRORS = 3.5;
/** Narrower than the defaults, whose typical draw is a history with nothing to borrow. On the working scale. */
const SCALES = { interceptScale: 0.5, coefficientScale: 0.5, tauScale: 0.2, sigmaScale: 0.02 };
const EXPERTS = ['hist', 'reg', 'ind'] as const;
const WEIGHTS = { hist: 0.25, reg: 0.25, ind: 0.5 };

interface Setting {
  /** The arm that sets the scale on which the histories are drawn. */
  typical: Arm & Record<string, number>;
  design: object;
  similarityDistance: number;
  /** A value from the no-borrowing expert, which is centred on the history that was drawn. */
  vague(family: Family, normal: number, uniform: number): number;
  /** Counts are drawn event by event, so those that would run to tens of thousands are left out. */
  highest?: number;
}

const ofRate = { similarityDistance: 0.2, vague: (family: Family, z: number): number => family.valueAt(0) * z * z };

const SETTINGS: Record<EndpointName, Setting> = {
  binary: {
    typical: { responders: 1, patients: 2 },
    design: {},
    similarityDistance: 0.05,
    vague: (_, __, uniform) => Math.sin((Math.PI * uniform) / 2) ** 2,
  },
  normal: {
    typical: { mean: 0, sd: 2, patients: 1 },
    design: { sd: 2 },
    similarityDistance: 0.2,
    vague: (family, z) => family.valueAt(2 * z),
  },
  count: { ...ofRate, typical: { events: 0, exposure: 2, patients: 1 }, design: { followUp: 1 }, highest: 8 },
  survival: { ...ofRate, typical: { events: 0, exposure: 1, patients: 1 }, design: { followUp: 1 } },
};

interface Trial {
  value: number;
  expert: (typeof EXPERTS)[number];
  analysis: Analysis;
}

/** One history and its new trials. Whatever the engine refuses is left out: a choice by the data biases nothing. */
function drawTrials(name: EndpointName, random: Random): Trial[] {
  const { typical, design, similarityDistance, vague, highest = Infinity } = SETTINGS[name];
  const family = ENDPOINTS[name].family([typical], {});
  const normal = (): number => normalQuantile(random.uniform());
  const cauchy = (scale: number): number => scale * Math.tan(Math.PI * (random.uniform() - 0.5));
  // A design's SD is the known one, in place of the sample's.
  const armAt = (patients: number, value: number): Arm => ({
    ...family.sampling(design).simulate(patients, value, random),
    ...('sd' in design && design),
  });

  const [intercept, slope, tau] = [SCALES.interceptScale, SCALES.coefficientScale, SCALES.tauScale].map(cauchy);
  // The covariate has two values, which are scaled to ±½. The new trial has the higher.
  const mus = Array.from({ length: TRIALS }, (_, h) => intercept + slope * ((h % 2) - 0.5));
  const thetas = mus.map((mu) => mu + tau * normal());
  if (Math.max(...thetas) > highest) return [];
  const trials = thetas.map((theta, h) => ({
    name: `Trial ${h + 1}`,
    ...armAt(PATIENTS.historical, family.valueAt(theta)),
    values: { x: h % 2 },
  }));
  const distances = mus.map((mu) => Math.abs(family.similarityAt(mu) - family.similarityAt(mus[1])));
  const similarities = distances.map((distance) => 0.5 ** (distance / similarityDistance));
  const direct = sum(thetas.map((theta, h) => similarities[h] * theta)) / sum(similarities);
  const experts = {
    hist: (): number => family.valueAt(direct + cauchy(SCALES.sigmaScale) * normal()),
    reg: (): number => family.valueAt(mus[1] + (tau / 5) * normal()),
    ind: (): number => vague(ENDPOINTS[name].family(trials, {}), normal(), random.uniform()),
  };

  const engine = new Engine();
  const model = { endpoint: name, covariates: { x: 1 }, priors: { spx: { ...SCALES, weights: WEIGHTS } } };
  const history = { covariates: [{ name: 'x', kind: 'numeric' as const }], trials };
  return Array.from({ length: NEW_TRIALS }).flatMap(() => {
    const choice = random.uniform();
    const expert = choice < WEIGHTS.hist ? 'hist' : choice < WEIGHTS.hist + WEIGHTS.reg ? 'reg' : 'ind';
    const value = experts[expert]();
    if (family.thetaAt(value) > highest) return [];
    try {
      const control = armAt(PATIENTS.new, value);
      return [{ value, expert, analysis: engine.run('analyse', { history, model, control }) }];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}

/** The probability that the engine gives an event, and whether it happened; null for a trial that does not count. */
type Claim = (trial: Trial) => [claimed: number, happened: boolean] | null;

const WEIGHT_BINS = [0, 0.1, 0.3, 0.5, 1];

const CLAIMS: [name: string, claim: Claim][] = [
  ['Below the 95% interval', ({ value, analysis }) => [0.025, value < analysis.control.lower]],
  ['Below the median', ({ value, analysis }) => [0.5, value < analysis.control.median]],
  [
    'Within the 95% interval',
    ({ value, analysis: { control } }) => [0.95, value >= control.lower && value <= control.upper],
  ],
  ...EXPERTS.flatMap((name) =>
    WEIGHT_BINS.slice(1).map((to, bin): [string, Claim] => [
      `From ${name}, at a weight of ${WEIGHT_BINS[bin]} to ${to}`,
      ({ expert, analysis }) => {
        const weight = analysis.weights[name]!;
        return weight > WEIGHT_BINS[bin] && weight <= to ? [weight, expert === name] : null;
      },
    ]),
  ),
];

/** Prints one claim's record, and returns whether it holds. Trials of one history are alike, so errors are by history. */
function judge(name: string, claim: Claim, histories: Trial[][]): boolean {
  const groups = histories.map((trials) => trials.map(claim).filter((record) => record !== null));
  const records = groups.flat();
  if (records.length === 0) return true;
  const misses = groups.map((group) => sum(group.map(([claimed, happened]) => Number(happened) - claimed)));
  // A rare event that never happened has no spread of its own, so the claims' own variance is the least.
  const variance = Math.max(
    sum(misses.map((miss) => miss ** 2)),
    sum(records.map(([claimed]) => claimed * (1 - claimed))),
  );
  const errors = sum(misses) / Math.sqrt(variance);
  const percent = (column: number): string =>
    `${((100 * sum(records.map((record) => Number(record[column])))) / records.length).toFixed(1)}%`.padStart(9);
  const holds = Math.abs(errors) <= MOST_ERRORS;
  const figures = `${String(records.length).padStart(7)}${percent(0)}${percent(1)}${errors.toFixed(1).padStart(8)}`;
  console.log(`  ${name.padEnd(40)}${figures}${holds ? '' : '  FAILED'}`);
  return holds;
}

const named = process.argv.slice(2);
const chosen = ENDPOINT_NAMES.filter((name) => named.length === 0 || named.includes(name));
if (chosen.length < named.length) throw new Error(`The endpoints are ${ENDPOINT_NAMES.join(', ')}.`);
const verdicts = chosen.flatMap((name) => {
  const random = seededRandom(ENDPOINT_NAMES.indexOf(name));
  const histories = Array.from({ length: HISTORIES }, () => drawTrials(name, random));
  console.log(`\n${name.padEnd(42)} Trials  Claimed Observed  Errors`);
  return CLAIMS.map(([label, claim]) => judge(label, claim, histories));
});
process.exitCode = verdicts.every(Boolean) ? 0 : 1;
