import { z } from 'zod';
import { countsSchema } from '../../engine/inputs/counts';
import { readOptionsSchema, sourceSchema } from '../source';

const PATIENT_FORMATS = ['csv', 'xlsx', 'ods', 'xls', 'xpt', 'dataset-json'] as const;
export type PatientFormat = (typeof PATIENT_FORMATS)[number];

const BLANK_MEANINGS = ['non-responder', 'responder', 'excluded'] as const;
export type BlankMeaning = (typeof BLANK_MEANINGS)[number];

const variable = z.string().nullable().default(null);
/** Values are matched whatever their case and stray spaces; the empty text stands for a blank. */
const values = z.array(z.string()).default([]);

/** How patient rows become counts. While it is being set up, choices may be missing. */
export const ruleSchema = z.object({
  subject: variable,
  arm: variable,
  /** In place of an arm variable, for an interim file that holds the control arm alone. */
  allControl: z.boolean().default(false),
  control: values,
  /** Always empty at an interim. */
  treatment: values,
  /** Population, parameter, visit and so on: a row is kept when it has one of the values of every filter. */
  filters: z.array(z.object({ variable: z.string(), values })).default([]),
  response: variable,
  /** The values that count as a response, unless there is a threshold. Empty when none of those in the file does. */
  responderValues: z.array(z.string()).nullable().default(null),
  threshold: z
    .object({ comparison: z.enum(['>=', '>', '<=', '<']), value: z.number() })
    .nullable()
    .default(null),
  /** Further values of the response that are blanks. Absent until it has been said, and empty for none. */
  missing: z.array(z.string()).optional(),
  blank: z.enum(BLANK_MEANINGS).nullable().default(null),
  /** Covariates taken from the control arm: a variable's mean, or the share of patients at one of its levels. */
  covariates: z
    .array(
      z.object({
        name: z.string(),
        variable: z.string(),
        summary: z.enum(['mean', 'proportion', 'percent']).default('mean'),
        level: z.string().nullable().default(null),
      }),
    )
    .default([]),
});

/** The endpoint's word for what is counted, such as "exacerbation". Absent for a response. */
const outcome = z.string().optional();
const count = z.number().int().min(0);

/** What a project keeps of a patient file: never a patient's row. */
export const derivationSchema = z.object({
  source: sourceSchema,
  format: z.enum(PATIENT_FORMATS),
  options: readOptionsSchema,
  rule: ruleSchema,
  outcome,
  control: countsSchema('Control'),
  /** Null at an interim. */
  treatment: countsSchema('Treatment').nullable(),
  /** Patients with a blank response, who were dealt with as `rule.blank` says. */
  blanks: z.object({ control: count, treatment: count.nullable() }),
  /** The control arm's values by covariate name. */
  covariates: z.record(z.string(), z.number()),
});

export const patientRequestSchema = z.object({
  stage: z.enum(['interim', 'final']),
  options: readOptionsSchema.default({}),
  outcome,
  /** Null asks for a rule suggested from ADaM names. */
  rule: ruleSchema.nullable().default(null),
});

export type Rule = z.output<typeof ruleSchema>;
export type Derivation = z.output<typeof derivationSchema>;
export type PatientRequest = z.output<typeof patientRequestSchema>;

/** The values of the response that are blank under a rule. */
export const blankValues = ({ missing = [] }: Rule): string[] => ['', ...missing];
