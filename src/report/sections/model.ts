import { rulesInForce, ruleThreshold, type Decision, type Design } from '../../engine/inputs/design';
import type { BetaShapes, Method, Model, Priors } from '../../engine/inputs/model';
import { heading, paragraph, type Block, type FormulasBlock } from '../document/document';
import { formatCount, formatExact as exact } from '../format';
import { METHOD_DESCRIPTIONS, METHOD_LABELS, ruleName } from '../labels';
import { covariateValues } from './plan-phrases';

type Lines = FormulasBlock['lines'];

const formulas = (lines: Lines): Block => ({ kind: 'formulas', lines });
const beta = ({ a, b }: BetaShapes): string => `Beta(${exact(a)}, ${exact(b)})`;
const normal = ({ mean, meanSd }: { mean: number; meanSd: number }): string => `N(${exact(mean)}, ${exact(meanSd)}²)`;

function exchangeable(priors: Priors['map']): Lines {
  return [
    ['Historical trials', 'θ_{h} ~ N(μ, τ²)'],
    ['Hyperpriors', `μ ~ ${normal(priors)};  τ ~ half-normal(${exact(priors.tauScale)})`],
  ];
}

const PRIOR_LINES: Record<Method, (priors: Priors) => Lines> = {
  spx: ({ spx }) => [
    ['Historical trials', 'θ_{h} ~ N(β·x_{h}, τ²)'],
    [
      'Coefficients',
      `β_{0} ~ Cauchy(0, ${exact(spx.interceptScale)});  every other β_{j} ~ Cauchy(0, ${exact(spx.coefficientScale)})`,
    ],
    ['Heterogeneity', `τ ~ half-Cauchy(${exact(spx.tauScale)})`],
    [
      'Direct expert',
      `with probability ${exact(spx.weights.hist)}:  θ ~ N(Σ w_{h} θ_{h}, σ²);  σ ~ half-Cauchy(${exact(spx.sigmaScale)})`,
    ],
    [
      'Its trial weights',
      `w_{h} ∝ ${exact(spx.similarityBase)}^{d/${exact(spx.similarityDistance)}}, summing to 1;  d = |expit(β·x_{h}) − expit(β·x_{new})|`,
    ],
    ['Regression expert', `with probability ${exact(spx.weights.reg)}:  θ ~ N(β·x_{new}, ${exact(spx.c)} τ²)`],
    ['No-borrowing expert', `with probability ${exact(spx.weights.ind)}:  ψ ~ ${beta(spx.noBorrowing)}`],
  ],
  map: ({ map }) => [...exchangeable(map), ['New control arm', 'θ ~ N(μ, τ²)']],
  rmap: ({ rmap }) => [
    ...exchangeable(rmap),
    ['MAP component', `with probability ${exact(1 - rmap.vagueWeight)}:  θ ~ N(μ, τ²)`],
    ['Vague component', `with probability ${exact(rmap.vagueWeight)}:  ψ ~ ${beta(rmap.vague)}`],
  ],
  commensurate: ({ commensurate }) => [
    ['Historical trials', `θ_{h} = θ_{0} for every h;  θ_{0} ~ ${normal(commensurate)}`],
    ['New control arm', `θ ~ N(θ_{0}, σ²);  σ ~ half-normal(${exact(commensurate.sigmaScale)})`],
  ],
  independent: ({ independent }) => [['New control arm', `ψ ~ ${beta(independent)}`]],
};

function covariatesParagraph({ covariates, scaling }: Model): Block {
  const values = Object.values(covariates);
  if (values.length === 0)
    return paragraph(
      'No covariate is used, so x holds only the intercept and the direct expert weights the trials equally.',
    );
  const scaled =
    scaling === 'gelman'
      ? 'Each column is centred on the included historical trials, then divided by the distance between its values if it has two, and otherwise by twice its standard deviation (Gelman et al., 2008).'
      : 'The columns are neither centred nor scaled.';
  const categories = values.some((value) => typeof value === 'string')
    ? 'A category enters x as indicators against its most frequent level. '
    : '';
  return paragraph(
    `The vector x holds an intercept and the covariates. The new trial has ${covariateValues(covariates)}. ${categories}${scaled}`,
  );
}

function decisionBlocks({ priors }: Model, decision: Decision): Block[] {
  const rules: Lines = rulesInForce(decision).map((rule) => [
    `${ruleName(rule, decision)}${rule === decision.primaryRule ? ' (primary)' : ''}`,
    `P(δ > ${rule === 'clinical' ? exact(decision.delta0) : 0} | data) ≥ ${exact(ruleThreshold(decision, rule))}`,
  ]);
  return [
    heading('Treatment effect and decision', 2),
    paragraph(
      'The treatment arm borrows nothing. The effect δ is signed so that a benefit is positive, and all credible intervals are equal-tailed.',
    ),
    formulas([
      ['Treatment arm', `y_{trt} ~ Binomial(n_{trt}, ψ_{trt});  ψ_{trt} ~ ${beta(priors.treatment)}`],
      ['Effect', decision.lowerIsBetter ? 'δ = ψ − ψ_{trt}' : 'δ = ψ_{trt} − ψ'],
      ...rules,
    ]),
  ];
}

function sizeBlocks({ nMax, nStage1, gammaMin, gammaMax }: Design): Block[] {
  const borrowed: Lines = [
    ['Effective sample size', 'ESS = m(1 − m)/v − 1'],
    ['Borrowed', 'ESS − n'],
  ];
  const moments =
    'With n new controls, let m and v be the posterior mean and variance of ψ. The number borrowed is negative when the history adds more doubt than information.';
  if (nStage1 === null) return [heading('Effective sample size', 2), paragraph(moments), formulas(borrowed)];
  const planned = formatCount(nMax);
  return [
    heading('Effective sample size and the Stage 2 rule', 2),
    paragraph(
      `${moments} The interim uses the control arm alone, after ${formatCount(nStage1)} patients; the treatment arm’s size does not change.`,
    ),
    formulas([
      ...borrowed,
      ['Total controls', `${planned} − borrowed, rounded up, then kept within the bounds`],
      ['Lower bound', `${exact(gammaMin)} × ${planned}, rounded up, and never below n`],
      ['Upper bound', `${exact(gammaMax)} × ${planned}, rounded down`],
      ['Stage 2 controls', 'total controls − n'],
    ]),
  ];
}

/** The model written out with the plan's own values, and the priors of the methods that it is compared with. */
export function modelSection(
  model: Model,
  decision: Decision,
  design: Design,
  comparators: readonly Method[],
): Block[] {
  const others = comparators.filter((method) => method !== model.method);
  const likelihood: Lines = [['New controls', 'y ~ Binomial(n, ψ);  θ = logit ψ']];
  const history: Lines = [['Historical controls', 'y_{h} ~ Binomial(n_{h}, ψ_{h});  θ_{h} = logit ψ_{h}']];
  return [
    heading('Statistical model'),
    heading(`Control arm: ${METHOD_LABELS[model.method]}`, 2),
    paragraph(
      `${METHOD_DESCRIPTIONS[model.method]} Below, ψ is the rate of the outcome, y counts the patients with it among n, h indexes the historical trials, and N gives a mean and a variance.`,
    ),
    formulas([
      ...likelihood,
      ...(model.method === 'independent' && others.length === 0 ? [] : history),
      ...PRIOR_LINES[model.method](model.priors),
    ]),
    ...(model.method === 'spx'
      ? [
          covariatesParagraph(model),
          paragraph('SPx is the synthetic prior with covariates of Schwartz, Ji and Wang (arXiv:2410.07242).'),
        ]
      : []),
    ...sizeBlocks(design),
    ...decisionBlocks(model, decision),
    ...others.flatMap((method) => [
      heading(`Comparator: ${METHOD_LABELS[method]}`, 2),
      paragraph(METHOD_DESCRIPTIONS[method]),
      formulas(PRIOR_LINES[method](model.priors)),
      ...(method === 'spx' ? [covariatesParagraph(model)] : []),
    ]),
  ];
}
