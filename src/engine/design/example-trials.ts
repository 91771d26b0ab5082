import { conclusionOf, type TrialData } from '../analysis/conclusion';
import type { Shape } from '../endpoints/endpoint';
import type { Truth } from '../inputs/evaluation';
import { seededRandom, type Random } from '../math/random';
import type { Conclusion } from '../results/checks';
import type { ExampleTrial } from '../results/design';
import type { Planning } from './planning';
import { standardValues } from './scenario-table';
import { nullEffect, samplingOf, treatmentValue, type Study } from './study';

/** One trial, patient by patient, analysed as the wizards would. The truth must be possible. */
function simulateTrial(study: Study, truth: Truth, random: Random): Pick<ExampleTrial<Shape>, 'interim' | 'final'> {
  const { prior, model, design, decision } = study;
  const { simulate, combine } = samplingOf(study);
  const analysed = (data: Omit<TrialData, 'model' | 'decision'>): Conclusion<Shape> =>
    conclusionOf(prior, { model, decision, ...data }).conclusion;
  let control = simulate(design.nStage1 ?? design.nMax, truth.trueControl, random);
  let interim: ExampleTrial<Shape>['interim'] = null;
  if (design.nStage1 !== null) {
    interim = { control, outcome: analysed({ design, control, treatment: null }) };
    control = combine(control, simulate(interim.outcome.stage2!.additional, truth.trueControl, random));
  }
  const treatment = simulate(design.nTreatment, treatmentValue(prior.family, truth, decision)!, random);
  return { interim, final: { control, treatment, outcome: analysed({ design: null, control, treatment }) } };
}

export function exampleTrials({ primary, evaluation }: Planning): ExampleTrial<Shape>[] {
  const { decision, model, prior } = primary;
  const random = seededRandom(model.seed);
  const [expected, ...drifted] = standardValues(primary, evaluation);
  // A drift in the favourable direction is the one that flatters the treatment.
  const flatters = (value: number): boolean => value > expected.value !== decision.lowerIsBetter;
  const cases = [
    { ...expected, works: true },
    { ...expected, works: false },
    ...drifted.map((drift) => ({ ...drift, works: !flatters(drift.value) })),
  ];
  const failing = nullEffect(decision) === 0 ? 'has no effect' : 'only reaches the margin';
  return cases
    .map(({ label, value, works }) => ({
      label: `${label}, and the treatment ${works ? 'works' : failing}`,
      trueControl: value,
      trueEffect: works ? evaluation.effect : nullEffect(decision),
    }))
    .filter((truth) => treatmentValue(prior.family, truth, decision) !== null)
    .map((truth) => ({ ...truth, ...simulateTrial(primary, truth, random) }));
}
