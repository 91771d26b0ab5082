import { TIME_UNITS, type TimeUnit } from '../../../endpoints/rate/options';
import { inUnit, timeUnitIn } from '../../../endpoints/rate/times';
import type { Tally } from '../../tally';
import type { Variable } from '../../variable';
import { refuseValues, type Measure } from '../measures';
import type { Units } from '../units';

/** ADaM keeps these endings for dates and for dates with times. */
const DATE_NAME = /^[A-Z0-9]+DTM?$/;

/** With a number in it, as in "100 patient-years" or "week 24", a text names no plain unit. */
function recognise(text: string): string | undefined {
  const unit = /\d/.test(text) ? undefined : /^d$/i.test(text) ? 'day' : timeUnitIn(text);
  return unit && `${unit}s`;
}

const singular = (units: string): TimeUnit => units.slice(0, -1) as TimeUnit;

export const TIMES: Units = {
  known: TIME_UNITS.map((unit) => `${unit}s`),
  recognise,
  factor: (from, to) => inUnit(1, singular(from), singular(to)),
  ofName: recognise,
};

export function refuseDate(tally: Tally, { name }: Variable): void {
  if (DATE_NAME.test(name))
    tally.fail('variables', `${name} is named as a date, not a length of time. Choose the time from the start.`);
}

export function refuseNegativeTimes(tally: Tally, times: Measure): void {
  refuseValues(tally, times, (time) => time < 0, ['negative', 'A time cannot be. Check the dates behind it.']);
}
