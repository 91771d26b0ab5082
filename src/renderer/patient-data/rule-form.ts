import type { Rule } from '../../tables/patients/derivation';
import type { PatientPreview } from '../../tables/patients/patient-preview';

/** What each group of the dialog's fields needs. */
export interface RuleForm {
  rule: Rule;
  preview: PatientPreview;
  change: (changes: Partial<Rule>) => void;
}
