import { z } from 'zod';

/** How an option is given on the command line, under its own name. */
export interface OptionFlag {
  argument: string;
  help: string;
  choices?: readonly string[];
  isNumber?: boolean;
  /** Set for an option that holds a value for each of some rows. */
  rowExample?: string;
}

export function byRow<Value extends z.ZodType>(value: Value): z.ZodOptional<z.ZodRecord<z.ZodString, Value>> {
  return z.record(z.string().regex(/^[1-9]\d*$/), value, { error: 'A row is given by its number, from 1.' }).optional();
}
