import { outcomeOf } from '../analysis/outcome';
import type { Counts } from '../inputs/counts';
import type { Truth } from '../inputs/evaluation';
import { seededRandom, type Random } from '../math/random';
import type { ExampleTrial } from '../results/design';
import type { Planning } from './planning';
import { standardRates } from './scenario-table';
import { nullEffect, treatmentRate, type Study } from './study';

function enrol(patients: number, rate: number, random: Random): Counts {
  let responders = 0;
  for (let patient = 0; patient < patients; patient++) if (random.uniform() < rate) responders++;
  return { responders, patients };
}

/** One trial, patient by patient, analysed as the wizards would. The truth must be possible. */
function simulateTrial(study: Study, truth: Truth, random: Random): Pick<ExampleTrial, 'interim' | 'final'> {
  const { prior, model, design, decision } = study;
  let control = enrol(design.nStage1 ?? design.nMax, truth.trueControl, random);
  let interim: ExampleTrial['interim'] = null;
  if (design.nStage1 !== null) {
    interim = { control, outcome: outcomeOf(prior, { model, decision, design, control, treatment: null }).outcome };
    const more = enrol(interim.outcome.stage2!.additional, truth.trueControl, random);
    control = { responders: control.responders + more.responders, patients: control.patients + more.patients };
  }
  const treatment = enrol(design.nTreatment, treatmentRate(truth, decision)!, random);
  const { outcome } = outcomeOf(prior, { model, decision, design: null, control, treatment });
  return { interim, final: { control, treatment, outcome } };
}

export function exampleTrials({ primary, evaluation }: Planning): ExampleTrial[] {
  const { decision, model } = primary;
  const random = seededRandom(model.seed);
  const [expected, ...drifted] = standardRates(evaluation);
  // A drift in the favourable direction is the one that flatters the treatment.
  const flatters = (rate: number): boolean => rate > expected.rate !== decision.lowerIsBetter;
  const cases = [
    { ...expected, works: true },
    { ...expected, works: false },
    ...drifted.map((drift) => ({ ...drift, works: !flatters(drift.rate) })),
  ];
  const failing = nullEffect(decision) === 0 ? 'has no effect' : 'only reaches the margin';
  return cases
    .map(({ label, rate, works }) => ({
      label: `${label}, and the treatment ${works ? 'works' : failing}`,
      trueControl: rate,
      trueEffect: works ? evaluation.effect : nullEffect(decision),
    }))
    .filter((truth) => treatmentRate(truth, decision) !== null)
    .map((truth) => ({ ...truth, ...simulateTrial(primary, truth, random) }));
}
