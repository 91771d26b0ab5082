import type { Evaluation, Scenario } from '../../engine/inputs/evaluation';
import type { BetaShapes, Method, Priors } from '../../engine/inputs/model';
import type { Change } from '../schemas/audit';
import {
  ASSUMPTIONS,
  ESTIMAND_PARTS,
  JUSTIFICATION_KEYS,
  JUSTIFICATIONS,
  type Assumption,
  type Plan,
} from '../schemas/plan';
import { originOf } from '../workflow/assumptions';
import { differences, exact, percent, words, type Described } from './describe';
import { undescribedChanges } from './undescribed';

type Field = [subject: string, value: string | null];

/** The trail keeps these words for ever, so they do not follow the labels of screens and reports. */
const METHOD_NAMES: Record<Method, string> = {
  spx: 'SPx',
  map: 'MAP',
  rmap: 'robust MAP',
  commensurate: 'commensurate',
  independent: 'no borrowing',
};

const ASSUMPTION_SUBJECTS: Record<Assumption, string> = {
  assumedControl: 'Assumed control rate',
  effect: 'Effect for power',
  range: 'Evaluated control rates',
  designPrior: 'Design prior',
};

const beta = ({ a, b }: BetaShapes): string => `Beta(${exact(a)}, ${exact(b)})`;
const normal = ({ mean, meanSd }: Priors['commensurate' | 'map']): string =>
  `normal, mean ${exact(mean)}, SD ${exact(meanSd)}`;

function priorFields({ spx, map, rmap, commensurate, independent, treatment }: Priors): Field[] {
  return [
    ['SPx weight of the direct expert', percent(spx.weights.hist)],
    ['SPx weight of the regression expert', percent(spx.weights.reg)],
    ['SPx weight of the no-borrowing expert', percent(spx.weights.ind)],
    ['SPx prior scale of the intercept', exact(spx.interceptScale)],
    ['SPx prior scale of the coefficients', exact(spx.coefficientScale)],
    ['SPx prior scale of τ', exact(spx.tauScale)],
    ['SPx prior scale of σ', exact(spx.sigmaScale)],
    ['SPx variance factor c', exact(spx.c)],
    ['SPx similarity base', exact(spx.similarityBase)],
    ['SPx similarity distance', percent(spx.similarityDistance)],
    ['SPx no-borrowing expert', beta(spx.noBorrowing)],
    ['MAP prior of μ', normal(map)],
    ['MAP prior scale of τ', exact(map.tauScale)],
    ['Robust MAP prior of μ', normal(rmap)],
    ['Robust MAP prior scale of τ', exact(rmap.tauScale)],
    ['Robust MAP weight of the vague component', percent(rmap.vagueWeight)],
    ['Robust MAP vague component', beta(rmap.vague)],
    ['Commensurate prior of θ₀', normal(commensurate)],
    ['Commensurate prior scale of σ', exact(commensurate.sigmaScale)],
    ['Prior without borrowing', beta(independent)],
    ['Prior of the treatment arm', beta(treatment)],
  ];
}

function scenarioInWords({ name, trueControl, trueEffect, covariates }: Scenario): string {
  const values = Object.entries(covariates).map(([covariate, value]) => `, ${covariate} = ${words(value)}`);
  return `${name}: control rate ${percent(trueControl)}, effect ${percent(trueEffect)}${values.join('')}`;
}

function evaluationFields(evaluation: Evaluation): Field[] {
  const { comparators, range, assumedControl, effect, designPrior, scenarios } = evaluation;
  return [
    ['Comparators', words(comparators.map((method) => METHOD_NAMES[method]).join(', '))],
    [ASSUMPTION_SUBJECTS.range, range && `${percent(range.from)} to ${percent(range.to)}`],
    [ASSUMPTION_SUBJECTS.assumedControl, assumedControl === null ? null : percent(assumedControl)],
    [ASSUMPTION_SUBJECTS.effect, effect === null ? null : percent(effect)],
    [
      ASSUMPTION_SUBJECTS.designPrior,
      designPrior && `mean ${percent(designPrior.mean)}, SD ${percent(designPrior.sd)}`,
    ],
    ['Type I error level', percent(evaluation.typeOneLevel)],
    ['Target power', percent(evaluation.targetPower)],
    ...scenarios.map((scenario, index): Field => [`Scenario ${index + 1}`, scenarioInWords(scenario)]),
  ];
}

/** The plan's settings in words, by their names in the audit trail. */
export function planValues(plan: Plan): Described {
  const { identity, endpoint, model, design, decision } = plan;
  return new Map([
    ['Title', words(identity.title)],
    ['Protocol number', words(identity.protocol)],
    ['Sponsor', words(identity.sponsor)],
    ['Indication', words(identity.indication)],
    ['Treatment', words(identity.treatment)],
    ['Control', words(identity.control)],
    ['Endpoint', words(endpoint.name)],
    ['Endpoint definition', words(endpoint.definition)],
    ['Word for an outcome', words(endpoint.word)],
    ...ESTIMAND_PARTS.map(({ key, label }): Field => [label, words(plan.estimand[key])]),
    ['Endpoint direction', decision.lowerIsBetter ? 'lower is better' : 'higher is better'],
    ['Method', METHOD_NAMES[model.method]],
    ...Object.entries(model.covariates).map(([name, value]): Field => [`Planned ${name}`, words(value) ?? 'empty']),
    ['Covariate values of the primary analysis', plan.primaryCovariates],
    ['Covariate scaling', model.scaling === 'gelman' ? 'centred and scaled' : 'none'],
    ...priorFields(model.priors),
    ['Seed', exact(model.seed)],
    ['Controls planned (n_max)', exact(design.nMax)],
    ['Controls at the interim', words(design.nStage1) ?? 'no interim'],
    ['Treated patients', exact(design.nTreatment)],
    ['Lower bound γ_min', exact(design.gammaMin)],
    ['Upper bound γ_max', exact(design.gammaMax)],
    ['Primary rule', decision.primaryRule === 'positive' ? 'any benefit (δ > 0)' : 'clinical benefit (δ > δ₀)'],
    ['Secondary rule', decision.secondaryRule === null ? null : decision.secondaryRule ? 'reported' : 'none'],
    ['Clinical margin δ₀', percent(decision.delta0)],
    ['Threshold q_positive', exact(decision.qPositive)],
    ['Threshold q_clinical', exact(decision.qClinical)],
    ...evaluationFields(plan.evaluation),
  ]);
}

function withOrigin(plan: Plan, name: Assumption, value: string | null | undefined): string {
  const [origin, suggestion] = [originOf(plan, name), plan.suggestions[name]];
  if (!value) return 'automatic';
  if (origin === 'entered') return value;
  return `${value} (${typeof suggestion === 'string' ? 'origin not recorded' : `the app’s suggestion ${suggestion?.inputs}`})`;
}

function describePlan(plan: Plan): Described {
  const described = planValues(plan);
  for (const name of ASSUMPTIONS)
    described.set(ASSUMPTION_SUBJECTS[name], withOrigin(plan, name, described.get(ASSUMPTION_SUBJECTS[name])));
  for (const key of JUSTIFICATION_KEYS) {
    const subject = `Justification (${JUSTIFICATIONS[key].label.toLowerCase()})`;
    const earlier = plan.writtenFor.filter((one) => one.key === key).map((one) => `${one.subject} ${one.value}`);
    described.set(subject, words(plan.justifications[key]));
    described.set(`${subject}, written for earlier values`, words(earlier.join('; ')));
  }
  return described;
}

export function planChanges(before: Plan, after: Plan): Change[] {
  return [
    ...differences(describePlan(before), describePlan(after)),
    ...undescribedChanges(before, after, describePlan),
  ];
}
