import { derivationSchema } from '../../../src/tables/patients/derivation';
import type { Counts } from '../../../src/engine/endpoints/binary/arm';

export function derivationOf(control: Counts, treatment: Counts | null = null) {
  return derivationSchema.parse({
    source: { name: 'adeff.csv', sha256: 'a'.repeat(64) },
    format: 'csv',
    options: {},
    rule: { subject: 'USUBJID', arm: 'TRTP', control: ['Placebo'], response: 'AVALC', responderValues: ['Y'] },
    control,
    treatment,
    blanks: { control: 0, treatment: treatment && 0 },
    covariates: {},
  });
}
