import type { Problem } from '../../engine/input-error';
import type { Delimiter, Source } from '../source';
import type { Derivation, PatientFormat, Rule } from './derivation';

export interface VariableDescription {
  name: string;
  label: string;
}

/** All that the window learns of a patient file. At an interim only the arms' names come from other arms' rows. */
export interface PatientPreview {
  source: Source;
  format: PatientFormat;
  /** A workbook's sheets, or a transport file's data sets. */
  sheets: string[];
  sheet: string | null;
  /** As chosen or detected, where the format has one. */
  encoding?: string;
  delimiter?: Delimiter;
  rows: number;
  variables: VariableDescription[];
  /** The rule that was asked for, or the suggested one. */
  rule: Rule;
  /** The values to choose from, in the order of the rule's lists. Null where there are too many to list. */
  levels: {
    arm: string[] | null;
    filters: (string[] | null)[];
    response: string[] | null;
    /** Values of the response that may be blanks, or other spellings of a response. */
    doubtful: string[];
    covariates: (string[] | null)[];
  };
  /** Blank responses in the tallied arms. */
  blanks: number;
  /** Choices still to be made, by the path of the rule's field. */
  pending: Problem[];
  problems: Problem[];
  notices: string[];
  /** Null while anything is pending or wrong. */
  derivation: Derivation | null;
}
