import { z } from 'zod';
import { positiveNumber, wholeNumber } from '../../../engine/inputs/fields';
import { LIMITS } from '../../../engine/inputs/limits';
import { byRow, type OptionFlag } from '../option-flag';

export const TIME_UNITS = ['year', 'month', 'week', 'day'] as const;
export type TimeUnit = (typeof TIME_UNITS)[number];

export const RATE_OPTIONS = {
  /** 100 for rates per 100 patient-years. */
  ratePer: positiveNumber("The rates' multiplier").optional(),
  /** Of the times for which the table gives none. */
  timeUnit: z.enum(TIME_UNITS, { error: 'The unit of time must be year, month, week or day.' }).optional(),
  /** Where a rate does not settle the count. */
  events: byRow(wholeNumber('Events', 0, LIMITS.patientsPerArm)),
};

export const RATE_FLAGS: Record<keyof typeof RATE_OPTIONS, OptionFlag> = {
  ratePer: {
    argument: 'n',
    help: 'the exposure to which rates refer, as 100 in per 100 patient-years',
    isNumber: true,
  },
  timeUnit: { argument: 'unit', help: 'the unit of the times for which the table gives none', choices: TIME_UNITS },
  events: {
    argument: 'row=count',
    help: 'the events of a row whose rate fits several',
    isNumber: true,
    rowExample: '4=19',
  },
};
