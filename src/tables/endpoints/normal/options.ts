import { z } from 'zod';
import { numberBetween } from '../../../engine/inputs/fields';
import { byRow, type OptionFlag } from '../option-flag';
import { SPREAD_KINDS } from '../../measures/figure-cell';

const kindSchema = z.enum(SPREAD_KINDS, { error: 'A spread must be sd, se or ci.' });

export const NORMAL_OPTIONS = {
  /** What the spreads are, whatever their header says. `ci` is half the width of an interval. */
  spread: kindSchema.optional(),
  rowSpread: byRow(kindSchema),
  /** In percent, where the table does not give it. */
  ciLevel: numberBetween('The level of the intervals, in percent,', 50, 99.99).optional(),
};

export const NORMAL_FLAGS: Record<keyof typeof NORMAL_OPTIONS, OptionFlag> = {
  spread: { argument: 'kind', help: "what the means' spreads are; ci is half an interval", choices: SPREAD_KINDS },
  rowSpread: { argument: 'row=kind', help: 'the same for one row', rowExample: '4=se' },
  ciLevel: { argument: 'percent', help: 'the level of confidence intervals, such as 95', isNumber: true },
};
