import type { AnalysisInput } from '../../engine/inputs/tasks';
import type { Analysis, Interval } from '../../engine/results/analysis';
import { essTolerance, TOLERANCES } from '../../engine/tolerances';
import { LARGEST_RATIO } from '../format';
import { COMPONENT_LABELS } from '../labels';
import { JAGS_MODELS } from './jags-models';

/** A result that the script compares: the app's value, and the R expression that gives it from the draws. */
export interface Quantity {
  name: string;
  app: number;
  tolerance: number;
  expression: string;
}

/** The engine states no tolerance for ratios, which have no natural scale. */
const RATIO_TOLERANCE = 0.01;

const quantity = (name: string, app: number, tolerance: number, expression: string): Quantity => ({
  name,
  app,
  tolerance,
  expression,
});

function quantiles(name: string, interval: Interval, draws: string, tolerance: (value: number) => number): Quantity[] {
  const levels = [
    ['2.5%', interval.lower, 0.025],
    ['median', interval.median, 0.5],
    ['97.5%', interval.upper, 0.975],
  ] as const;
  return levels.map(([label, value, level]) =>
    quantity(`${name}, ${label}`, value, tolerance(value), `quantile(${draws}, ${level})`),
  );
}

export function scriptQuantities({ model }: AnalysisInput, analysis: Analysis): Quantity[] {
  const { control, weights, ess, stage2, effect, riskRatio, oddsRatio } = analysis;
  const absolute = (): number => TOLERANCES.quantile;
  // Without events a ratio's far limit is astronomical, and no number of draws can check it. The app shows it as a bound.
  const ratio = (name: string, interval: Interval | undefined, draws: string): Quantity[] =>
    interval
      ? quantiles(name, interval, draws, (value) => RATIO_TOLERANCE * value).filter(
          ({ app }) => app <= LARGEST_RATIO && app >= 1 / LARGEST_RATIO,
        )
      : [];
  return [
    quantity('Control rate, mean', control.mean, TOLERANCES.mean, 'mean(psi)'),
    quantity('Control rate, SD', control.sd, TOLERANCES.mean, 'sd(psi)'),
    ...quantiles('Control rate', control, 'psi', absolute),
    ...JAGS_MODELS[model.method].components.map((name, index) =>
      quantity(
        `Weight, ${COMPONENT_LABELS[name].toLowerCase()}`,
        weights[name] ?? 0,
        TOLERANCES.probability,
        `mean(expert == ${index + 1})`,
      ),
    ),
    quantity('Patients borrowed', ess.borrowed, essTolerance(ess.total), 'borrowed(psi)'),
    ...(stage2 ? [quantity('Total controls', stage2.total, TOLERANCES.stage2, 'total_controls(psi)')] : []),
    ...(effect
      ? [
          quantity('Effect, mean', effect.mean, TOLERANCES.mean, 'mean(delta)'),
          ...quantiles('Effect', effect, 'delta', absolute),
          quantity('P(effect > 0)', effect.pPositive, TOLERANCES.probability, 'mean(delta > 0)'),
          quantity('P(effect > delta0)', effect.pClinical, TOLERANCES.probability, 'mean(delta > decision$delta0)'),
        ]
      : []),
    ...ratio('Risk ratio', riskRatio, 'risk_ratio'),
    ...ratio('Odds ratio', oddsRatio, 'odds_ratio'),
  ];
}
