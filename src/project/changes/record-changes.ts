import type { Change } from '../schemas/audit';
import type { AnalysisRecord, FinalRecord, InterimRecord } from '../schemas/records';
import { fraction } from '../workflow/wizard-review';
import { differences, words, type Described } from './describe';
import { sourceInWords } from './source';

type Field = [subject: string, value: string | null];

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
    ['Stage 2 controls as entered', entered.basis === 'stage2' ? fraction(entered.control) : null],
    ['Treatment responders/patients', input.treatment && fraction(input.treatment)],
    ['Primary rule', ruleOutcome(record)],
    ['Pre-specified', prespecified ? 'yes' : 'no'],
  ];
}

export function ruleOutcome({ result }: FinalRecord): string {
  return result.decision?.success ? 'met' : 'not met';
}

function describeRecord(record: AnalysisRecord | null): Described {
  if (!record) return new Map();
  return new Map([
    ['Record', words(record.id)],
    ['Plan version', words(record.planVersion) ?? 'none locked'],
    ['Cut-off date', record.cutOff],
    ['Control responders/patients', fraction(record.input.control)],
    ...(record.stage === 'interim' ? interimFields(record) : finalFields(record)),
    ...Object.entries(record.observedCovariates).map(([name, value]): Field => [`Observed ${name}`, words(value)]),
    ['Patient file', record.derivation && sourceInWords(record.derivation.source)],
    ['Notes', words(record.notes)],
    ['Engine version', record.engineVersion],
  ]);
}

/** A new record in words or, for a correction, how it differs from the one that it supersedes. */
export function recordChanges(superseded: AnalysisRecord | null, record: AnalysisRecord): Change[] {
  return differences(describeRecord(superseded), describeRecord(record));
}
