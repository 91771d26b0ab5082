import type { Evaluation, Scenario } from '../../engine/inputs/evaluation';
import type { BetaShapes, Method, Priors } from '../../engine/inputs/model';
import type { Change } from '../schemas/audit';
import { JUSTIFICATIONS, type Justifications, type Plan } from '../schemas/plan';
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
  const automatic = 'automatic';
  return [
    ['Comparators', words(comparators.map((method) => METHOD_NAMES[method]).join(', '))],
    ['Evaluated control rates', range ? `${percent(range.from)} to ${percent(range.to)}` : automatic],
    ['Assumed control rate', assumedControl === null ? automatic : percent(assumedControl)],
    ['Effect for power', effect === null ? automatic : percent(effect)],
    ['Design prior', designPrior ? `mean ${percent(designPrior.mean)}, SD ${percent(designPrior.sd)}` : automatic],
    ['Type I error level', percent(evaluation.typeOneLevel)],
    ['Target power', percent(evaluation.targetPower)],
    ...scenarios.map((scenario, index): Field => [`Scenario ${index + 1}`, scenarioInWords(scenario)]),
  ];
}

function describePlan(plan: Plan): Described {
  const { identity, endpoint, model, design, decision, justifications } = plan;
  return new Map([
    ['Title', words(identity.title)],
    ['Protocol number', words(identity.protocol)],
    ['Sponsor', words(identity.sponsor)],
    ['Indication', words(identity.indication)],
    ['Treatment', words(identity.treatment)],
    ['Control', words(identity.control)],
    ['Endpoint', words(endpoint.name)],
    ['Endpoint definition', words(endpoint.definition)],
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
    ['Clinical margin δ₀', percent(decision.delta0)],
    ['Threshold q_positive', exact(decision.qPositive)],
    ['Threshold q_clinical', exact(decision.qClinical)],
    ...evaluationFields(plan.evaluation),
    ...Object.entries(JUSTIFICATIONS).map(([key, { label }]): Field => [
      `Justification (${label.toLowerCase()})`,
      words(justifications[key as keyof Justifications]),
    ]),
  ]);
}

export function planChanges(before: Plan, after: Plan): Change[] {
  return [
    ...differences(describePlan(before), describePlan(after)),
    ...undescribedChanges(before, after, describePlan),
  ];
}
