import { z } from 'zod';
import { numberBetween, proportion, wholeNumber } from './fields';
import { covariateValueSchema } from './history';

export const METHODS = ['spx', 'map', 'rmap', 'commensurate', 'independent'] as const;
export type Method = (typeof METHODS)[number];
export const methodSchema = z.enum(METHODS, { error: `The method must be one of ${METHODS.join(', ')}.` });

const scale = (label: string, fallback: number): z.ZodDefault<z.ZodNumber> =>
  numberBetween(label, 0.001, 100).default(fallback);
const logitMean = (label: string): z.ZodDefault<z.ZodNumber> => numberBetween(label, -20, 20).default(0);

export interface BetaShapes {
  a: number;
  b: number;
}

type BetaSchema = z.ZodPrefault<z.ZodObject<Record<keyof BetaShapes, z.ZodDefault<z.ZodNumber>>>>;

function betaSchema(label: string, shape: number): BetaSchema {
  return z
    .object({
      a: numberBetween(`Shape a of ${label}`, 0.1, 10_000).default(shape),
      b: numberBetween(`Shape b of ${label}`, 0.1, 10_000).default(shape),
    })
    .prefault({});
}

const expertWeightsSchema = z
  .object({
    hist: proportion("The direct expert's weight", 0, 1),
    reg: proportion("The regression expert's weight", 0, 1),
    ind: proportion("The no-borrowing expert's weight", 0, 1),
  })
  .superRefine(({ hist, reg, ind }, context) => {
    const sum = hist + reg + ind;
    if (Math.abs(sum - 1) <= 1e-9) return;
    const message = `The expert weights sum to ${Number(sum.toFixed(9))}, not 1 (100%). Change one of them by ${Number((1 - sum).toFixed(9))}.`;
    context.addIssue({ code: 'custom', message });
  });

const mapFields = {
  /** μ ~ N(mean, meanSd²) */
  mean: logitMean('The prior mean of μ'),
  meanSd: scale('The prior SD of μ', 2),
  /** τ ~ half-normal(tauScale) */
  tauScale: scale('The prior scale of τ', 1),
};

/** Every prior constant of every method, so that each can serve as a comparator. */
export const priorsSchema = z.object({
  spx: z
    .object({
      weights: expertWeightsSchema.default({ hist: 1 / 8, reg: 1 / 8, ind: 3 / 4 }),
      /** Intercept ~ Cauchy(0, interceptScale) */
      interceptScale: scale('The prior scale of the intercept', 2.5),
      /** Each other β ~ Cauchy(0, coefficientScale) */
      coefficientScale: scale('The prior scale of the coefficients', 2.5),
      /** τ ~ half-Cauchy(tauScale) */
      tauScale: scale('The prior scale of τ', 2.5),
      /** σ ~ half-Cauchy(sigmaScale) */
      sigmaScale: scale('The prior scale of σ', 0.02),
      /** The regression expert's variance is c·τ². */
      c: numberBetween('The variance factor c', 0.0001, 100).default(1 / 25),
      /** w_h ∝ similarityBase^(|difference in predicted rate| / similarityDistance) */
      similarityBase: numberBetween('The similarity base', 0.001, 1).default(0.5),
      similarityDistance: proportion('The similarity distance', 0.0001, 1).default(0.05),
      noBorrowing: betaSchema('the no-borrowing expert', 0.5),
    })
    .prefault({}),
  map: z.object(mapFields).prefault({}),
  rmap: z
    .object({
      ...mapFields,
      vagueWeight: proportion("The vague component's weight", 0, 1).default(0.5),
      vague: betaSchema('the vague component', 1),
    })
    .prefault({}),
  commensurate: z
    .object({
      /** θ₀ ~ N(mean, meanSd²) */
      mean: logitMean('The prior mean of θ₀'),
      meanSd: scale('The prior SD of θ₀', 2),
      /** σ ~ half-normal(sigmaScale) */
      sigmaScale: scale('The prior scale of σ', 0.5),
    })
    .prefault({}),
  independent: betaSchema('the no-borrowing prior', 1),
  treatment: betaSchema("the treatment arm's prior", 0.5),
});

export const covariateValuesSchema = z.record(z.string(), covariateValueSchema);

export const modelSchema = z.object({
  method: methodSchema.default('spx'),
  /** The new trial's values by covariate name. Only the covariates named here are used. */
  covariates: covariateValuesSchema.default({}),
  scaling: z.enum(['gelman', 'none'], { error: 'The scaling must be gelman or none.' }).default('gelman'),
  priors: priorsSchema.prefault({}),
  seed: wholeNumber('The seed', 0, 2 ** 32 - 1).default(1),
});

export type Priors = z.output<typeof priorsSchema>;
export type CovariateValues = z.output<typeof covariateValuesSchema>;
export type Model = z.output<typeof modelSchema>;
