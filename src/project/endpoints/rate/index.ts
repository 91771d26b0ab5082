import pluralize from 'pluralize';
import * as engine from '../../../engine/endpoints/rate';
import type { RateArm, RateTrial } from '../../../engine/endpoints/rate/arm';
import { tidy } from '../../../engine/math/arrays';
import { counted } from '../../../core/phrases';
import { exact, words } from '../../changes/describe';
import { outcomeWords, type Worded } from '../../workflow/outcome-words';
import type { Contradiction, EntryField, ProjectEndpoint } from '../endpoint';
import { figure, logRatioTolerance, onLogScale, ratioInWords } from '../measured';

/** "years", from a unit of time in either number; empty when the plan names none. */
export function timeUnits({ endpoint }: Pick<Worded, 'endpoint'>): string {
  return pluralize.plural(endpoint?.unit?.trim().replace(/^(patient|person)[- ]/i, '') ?? '');
}

function sumOf(first: RateArm, second: RateArm, sign: number): RateArm {
  return {
    events: first.events + sign * second.events,
    exposure: tidy(first.exposure + sign * second.exposure),
    patients: first.patients + sign * second.patients,
  };
}

/** Stage 1's patients may have been followed further, so events and exposure can grow without any new patient. */
function contradiction(first: RateArm, all: RateArm, plan: Worded): Contradiction | null {
  const { one, many } = outcomeWords(plan, 'event');
  const { events, exposure, patients } = sumOf(all, first, -1);
  if (events < 0) return { field: 'events', cause: `the total cannot be ${counted(all.events, one, many)}` };
  if (exposure < 0) return { field: 'exposure', cause: `the total exposure cannot be ${figure(all.exposure)}` };
  if (exposure > 0 || events + patients === 0) return null;
  return { field: 'exposure', cause: `further ${patients > 0 ? 'patients' : many} need further exposure` };
}

const ofPatients = ({ patients }: RateTrial): string => (patients === null ? '' : ` (n = ${patients})`);

function rateEndpoint(own: engine.RateShape['name'], kind: string, noun: string): ProjectEndpoint<engine.RateShape> {
  const takesMedian = 'median' in engine[own].substitutes;
  return {
    engine: engine[own],
    description: `a ${kind} endpoint`,
    lowerIsBetter: true,
    trail: {
      kind,
      noun,
      fields: {
        events: 'events',
        exposure: 'exposure',
        ...(takesMedian && { median: 'median' }),
        patients: 'patients',
      },
      arm: (arm) => `${arm.events}/${figure(arm.exposure)}${ofPatients(arm)}`,
      legend: 'events/exposure',
      trial: (trial) => `${trial.events} events in an exposure of ${figure(trial.exposure)}${ofPatients(trial)}`,
      value: exact,
      effect: ratioInWords,
      spread: onLogScale,
      conjugate: ({ a, b }) => `Gamma(${exact(a)}, rate ${words(b) ?? 'automatic'})`,
      design: ({ followUp }) => [['Follow-up', words(followUp)]],
    },
    entry(plan) {
      const [unit, { many }] = [timeUnits(plan), outcomeWords(plan, 'event')];
      const exposure = unit ? `Total patient-${unit}.` : 'Total time at risk.';
      const times: EntryField[] = [{ key: 'exposure', name: 'exposure', kind: 'decimal', hint: exposure }];
      if (takesMedian)
        times.push({ key: 'median', name: 'median', kind: 'decimal', unit, hint: 'Assumes a constant hazard.' });
      return {
        slots: [
          [{ key: 'events', name: many, kind: 'whole' }],
          times,
          [{ key: 'patients', name: 'patients', kind: 'whole' }],
        ],
        noun: 'data',
        legend: `${many}/${unit ? `patient-${unit}` : 'exposure'}`,
        byStage: 'If the interim’s controls have been followed further since, give both stages together instead.',
      };
    },
    combine: (first, second) => sumOf(first, second, 1),
    remainder: (first, all) => sumOf(all, first, -1),
    contradiction,
    isBounded: false,
    ratios: ['rateRatio'],
    ratioTolerance: logRatioTolerance,
  };
}

export const count = rateEndpoint('count', 'count', 'rate');
export const survival = rateEndpoint('survival', 'time-to-event', 'hazard');
