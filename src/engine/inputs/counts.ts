import { z } from 'zod';
import { wholeNumber } from './fields';
import { LIMITS } from './limits';

export interface Counts {
  responders: number;
  patients: number;
}

/** The counts of one arm; `arm` opens each message, as in "Control responders must be…". */
export function countsSchema(arm: string): z.ZodType<Counts, Counts> {
  return z
    .object({
      responders: wholeNumber(`${arm} responders`, 0, LIMITS.patientsPerArm),
      patients: wholeNumber(`${arm} patients`, 0, LIMITS.patientsPerArm),
    })
    .superRefine(({ responders, patients }, context) => {
      if (responders <= patients || patients < 0) return;
      const message = `${arm} responders (${responders}) exceed the patients (${patients}). Correct one of the two counts.`;
      context.addIssue({ code: 'custom', path: ['responders'], message });
    });
}
