import { counted } from '../../core/phrases';
import type { Activity } from '../audit/chain';
import { projectEndpointOf } from '../endpoints/registry';
import type { AnalysisRecord, FinalRecord, InterimRecord } from '../schemas/records';
import type { ProjectData } from '../schemas/state';
import { armInWords } from '../workflow/typed-arm';
import { differences, words, type Described } from './describe';
import { sourceInWords } from './source';

type Field = [subject: string, value: string | null];

const legendOf = ({ input }: AnalysisRecord): string => projectEndpointOf(input.model).trail.legend;

function interimFields({ result, enrolment }: InterimRecord): Field[] {
  return [
    ['Total of controls by the rule', words(result.stage2?.total)],
    ['Total of controls recorded', words(enrolment.totalControls)],
    ['Patients on treatment so far', enrolment.treatedAssumed ? null : words(enrolment.treatedSoFar)],
  ];
}

function finalFields(record: FinalRecord): Field[] {
  const { entered, input, prespecified } = record;
  return [
    ['Stage 2 controls as entered', entered.basis === 'stage2' ? armInWords(input, entered.control) : null],
    [`Treatment ${legendOf(record)}`, input.treatment && armInWords(input, input.treatment)],
    ['Primary rule', ruleOutcome(record)],
    ['Pre-specified', prespecified ? 'yes' : 'no'],
  ];
}

export function ruleOutcome({ result }: FinalRecord): string {
  return result.decision?.success === true ? 'met' : 'not met';
}

function describeRecord(record: AnalysisRecord | null): Described {
  if (!record) return new Map();
  return new Map([
    ['Record', words(record.id)],
    ['Plan version', words(record.planVersion) ?? 'none locked'],
    ['Cut-off date', record.cutOff],
    [`Control ${legendOf(record)}`, armInWords(record.input, record.input.control)],
    ...(record.stage === 'interim' ? interimFields(record) : finalFields(record)),
    ...Object.entries(record.observedCovariates).map(([name, value]): Field => [`Observed ${name}`, words(value)]),
    ['Patient file', record.derivation && sourceInWords(record.derivation.source)],
    ['Notes', words(record.notes)],
    ['Engine version', record.engineVersion],
  ]);
}

function findingOf(record: AnalysisRecord): string {
  const { control, treatment } = record.input;
  const controls = `controls ${armInWords(record.input, control)}`;
  if (record.stage === 'final')
    return `${controls}, treatment ${treatment && armInWords(record.input, treatment)}; primary rule ${ruleOutcome(record)}${record.prespecified ? '' : '; not pre-specified'}`;
  const departure = record.sizeReason === null ? '' : `, where the rule gives ${record.result.stage2?.additional}`;
  return `${controls}; enrol ${counted(record.enrolment.additionalControls, 'more control')}${departure}${record.covariateReason === null ? '' : '; not pre-specified'}`;
}

/**
 * The audit entry of a new record; that of a correction says how it differs from the one that it supersedes.
 * Verification compares stored entries with these words, so they must never change for a format that is released.
 */
export function recordActivity(
  { analyses }: Pick<ProjectData, 'analyses'>,
  record: AnalysisRecord,
): Required<Omit<Activity, 'seals'>> {
  const { stage, id, correction, planVersion, covariateReason } = record;
  const superseded = analyses.find((old) => old.id === correction?.supersedes) ?? null;
  const opening = superseded
    ? `Corrected the ${stage} analysis (record ${id} supersedes record ${superseded.id})`
    : `Recorded the ${stage} analysis (record ${id})`;
  const plan = planVersion === null ? 'without a locked plan' : `under plan version ${planVersion}`;
  const sizeReason = stage === 'interim' ? record.sizeReason : record.departureReason;
  return {
    category: 'analysis',
    summary: `${opening} ${plan}: ${findingOf(record)}`,
    reason: [correction?.reason, sizeReason, covariateReason].filter(Boolean).join('\n'),
    changes: differences(describeRecord(superseded), describeRecord(record)),
  };
}
