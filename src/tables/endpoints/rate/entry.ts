import { exposureFromMedian, type RateTrial } from '../../../engine/endpoints/rate/arm';
import { rounded } from '../../measures/figure-cell';
import type { ArmEntry, Entered, ReadTyped } from '../arm-reader';
import type { TimeUnit } from './options';
import { inUnit, ratePerIn, timeUnitIn } from './times';

const EXPOSURE = 1;
const OTHER_FORM = /^(?:(median|rate|hazard)[ :=]*)?([\d.,]+)(?![\d.,])\s*((?!e[-+]?\d)[\p{L}%/].*)?$/iu;

/** The exposure that a median, a rate or a time in another unit stands for, or why that is not known. */
function exposureOf(
  [, form = '', , words = '']: string[],
  value: number,
  events: number,
  unit: TimeUnit | undefined,
): number | string {
  const own = timeUnitIn(words);
  const isRate = /rate|hazard/i.test(form) || /^(per\b|[%/])/i.test(words);
  const per = /^per ?1$/i.test(words) ? 1 : ratePerIn(words);
  if (isRate && !per)
    return `Say to how much exposure the rate refers, as in “rate ${value} per 100” or “rate ${value} per 1”.`;
  if (!own && !/^(per ?[\d, ]+)?$/i.test(words))
    return `“${words}” is not known as a unit of time. Type years, months, weeks or days.`;
  if (!isRate && /\d/.test(words)) return 'Type the exposure as one number.';
  if (own && !unit)
    return `The plan’s unit of time is not a year, month, week or day, so ${own}s cannot be converted. Type the number in the plan’s unit.`;
  if ((isRate || form) && !(events > 0))
    return `A ${isRate ? 'rate' : 'median'} gives the exposure only with at least one event. Enter the events, or the exposure itself.`;
  const exposure = isRate ? (events / value) * (per ?? 1) : form ? exposureFromMedian(events, value) : value;
  return own && unit ? inUnit(exposure, own, unit) : exposure;
}

function enter(texts: string[], read: ReadTyped, unit: TimeUnit | undefined, isFirstEvent: boolean): Entered {
  const parts = OTHER_FORM.exec(texts[EXPOSURE]);
  if (!parts || (parts[1] ?? parts[3]) === undefined) return { texts };
  const doubt = (message: string): Entered => ({ texts, doubt: [EXPOSURE, message] });
  if (/median/i.test(parts[1]) && !isFirstEvent) return doubt('A median gives the exposure only for a time to event.');
  const [events, value] = [read(texts[0], 'whole'), read(parts[2], 'decimal')];
  if (!(value > 0)) return doubt(`“${parts[2]}” must be a number above 0, written without a thousands separator.`);
  const exposure = exposureOf(parts, value, events, unit);
  if (typeof exposure === 'string') return doubt(exposure);
  const result = `${rounded(exposure)}${unit ? ` patient-${unit}s` : ''}${parts[1] ? `, for ${events} events` : ''}`;
  return {
    texts: texts.with(EXPOSURE, String(rounded(exposure))),
    note: `“${texts[EXPOSURE]}” became an exposure of ${result}.`,
  };
}

export const rateEntry = (unit: TimeUnit | undefined, isFirstEvent: boolean): ArmEntry<RateTrial> => ({
  fields: [
    { name: 'events', label: 'Events', noun: 'events', kind: 'whole', countsOutcomes: true },
    {
      name: 'exposure',
      label: 'Exposure',
      noun: 'exposure',
      unit: unit && `patient-${unit}s`,
      isUnitRead: true,
      kind: 'decimal',
    },
    { name: 'patients', label: 'Patients', noun: 'patients', kind: 'whole', isOptional: true },
  ],
  needs: (outcomes) => `its control arm’s ${outcomes}, and their exposure${isFirstEvent ? ', median' : ''} or rate`,
  hint: `Exposure also takes ${isFirstEvent ? '“median 14 months” or ' : ''}“rate 4.8 per 100”`,
  numbers: ({ events, exposure, patients }) => [events, exposure, patients],
  arm: ([events, exposure, patients]) => ({ events: events ?? NaN, exposure: exposure ?? NaN, patients }),
  enter: (texts, read) => enter(texts, read, unit, isFirstEvent),
  reword: (fault, outcomes) => fault.replace(/^events/, () => outcomes),
});
