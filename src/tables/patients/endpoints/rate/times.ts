import { TIME_UNITS, type TimeUnit } from '../../../endpoints/rate/options';
import { inUnit, timeUnitIn } from '../../../endpoints/rate/times';
import type { Tally } from '../../tally';
import { refuseValues, type Measure } from '../measures';
import type { Units } from '../units';

/** ADaM keeps these endings for dates and for dates with times. */
const DATE_NAME = /^[A-Z0-9]+DTM?$/;
/** SAS counts days from 1960, so no trial's date is a smaller number. */
const EARLIEST_DATE = 5000;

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

export function checkTimes(tally: Tally, times: Measure): void {
  const {
    variable: { name },
    rows,
    at,
  } = times;
  if (DATE_NAME.test(name) && rows.every((row) => (at(row) ?? 0) > EARLIEST_DATE))
    tally.fail('variables', `${name} holds dates, not lengths of time. Choose the time from the start.`);
  refuseValues(tally, times, (time) => time < 0, ['negative', 'A time cannot be. Check the dates behind it.']);
}
