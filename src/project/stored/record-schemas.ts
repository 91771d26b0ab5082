import { z } from 'zod';
import { countsSchema } from '../../engine/inputs/counts';
import { rateRangeSchema } from '../../engine/inputs/evaluation';
import { historySchema } from '../../engine/inputs/history';
import { covariateValuesSchema } from '../../engine/inputs/model';
import { analysisInputSchema } from '../../engine/inputs/tasks';
import { derivationSchema } from '../../tables/patients/derivation';
import { analystSchema, isNamed } from '../schemas/analyst';
import { planSchema } from '../schemas/plan';
import { STAGES, type AnalysisRecord, type PlanVersion } from '../schemas/records';
import { PROJECT_FORMAT } from './format';
import { finalResultSchema, interimResultSchema } from './result-schemas';

const serial = z.int().min(1);
const count = z.int().min(0);
const optionalText = z.string().nullable();

export const stageSchema = z.enum(STAGES);

const provenance = {
  format: serial.max(PROJECT_FORMAT),
  time: z.iso.datetime(),
  analyst: analystSchema.refine(isNamed, 'it needs a name and a role'),
  appVersion: z.string(),
  engineVersion: z.string(),
  runtime: z.string(),
};

export const versionSchema: z.ZodType<PlanVersion> = z.object({
  version: serial,
  ...provenance,
  fingerprint: z.string(),
  reason: optionalText,
  changes: z.array(z.object({ subject: z.string(), before: optionalText, after: optionalText })),
  afterData: stageSchema.nullable(),
  evaluatedRange: rateRangeSchema.nullable(),
  plan: planSchema,
  history: historySchema,
});

const recordFields = {
  id: serial,
  cutOff: z.string(),
  observedCovariates: covariateValuesSchema,
  covariateReason: optionalText,
  derivation: derivationSchema.nullable(),
  notes: z.string(),
  correction: z.object({ supersedes: serial, reason: z.string() }).nullable(),
  ...provenance,
  input: analysisInputSchema,
};

export const recordSchema: z.ZodType<AnalysisRecord> = z.discriminatedUnion('stage', [
  z.object({
    stage: z.literal('interim'),
    ...recordFields,
    planVersion: serial,
    enrolment: z.object({
      totalControls: count,
      additionalControls: count,
      treatedSoFar: count,
      treatedAssumed: z.boolean(),
      additionalTreated: count,
    }),
    sizeReason: optionalText,
    result: interimResultSchema,
  }),
  z.object({
    stage: z.literal('final'),
    ...recordFields,
    planVersion: serial.nullable(),
    unlockedPlan: planSchema.nullable(),
    prespecified: z.boolean(),
    interimId: serial.nullable(),
    entered: z.object({ basis: z.enum(['cumulative', 'stage2']), control: countsSchema('Control') }),
    plannedSize: z.object({ controls: count, treated: count }).nullable(),
    departureReason: optionalText,
    result: finalResultSchema,
  }),
]);
