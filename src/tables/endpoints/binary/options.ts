import { z } from 'zod';
import { wholeNumber } from '../../../engine/inputs/fields';
import { LIMITS } from '../../../engine/inputs/limits';
import { byRow, type OptionFlag } from '../option-flag';

const RATE_SCALES = ['percent', 'proportion'] as const;

export const BINARY_OPTIONS = {
  rateScale: z.enum(RATE_SCALES, { error: 'The rate scale must be percent or proportion.' }).optional(),
  /** The least number of decimals that rates were rounded to; spreadsheets drop trailing zeros. */
  rateDecimals: wholeNumber('The number of decimals', 0, 10).optional(),
  /** Where a rate does not settle the count. */
  responders: byRow(wholeNumber('Responders', 0, LIMITS.patientsPerArm)),
};

export const BINARY_FLAGS: Record<keyof typeof BINARY_OPTIONS, OptionFlag> = {
  rateScale: { argument: 'scale', help: 'what rates without a % sign are', choices: RATE_SCALES },
  rateDecimals: {
    argument: 'n',
    help: 'the decimals that rates were rounded to, where zeros were dropped',
    isNumber: true,
  },
  responders: {
    argument: 'row=count',
    help: 'the count of a row whose rate fits several',
    isNumber: true,
    rowExample: '4=48',
  },
};
