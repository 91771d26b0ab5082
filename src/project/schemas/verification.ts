export interface VerificationCheck {
  id: 'manifest' | 'audit' | 'data' | 'copies' | 'documents' | 'analyses' | 'fingerprint';
  title: string;
  passed: boolean;
  /** What was checked, in a sentence. */
  summary: string;
  /** A sentence for each failure, naming what failed. */
  problems: string[];
  /** The manifest check's alone: files that a file manager added to the zip, if any. */
  ignored?: string[];
}

export interface Recomputation {
  /** The record's number. */
  id: number;
  name: string;
  status: 'identical' | 'within-tolerance' | 'different';
  summary: string;
  /** The quantities that are not identical. Those without a tolerance must be equal. */
  differences: { quantity: string; recorded: unknown; recomputed: unknown; tolerance: number; within: boolean }[];
}

export interface Verification {
  passed: boolean;
  kind: 'project' | 'archive';
  file: string;
  /** Null when the project cannot be read. */
  audit: { entries: number; fingerprint: string } | null;
  checks: VerificationCheck[];
  analyses: Recomputation[];
}

/** What a printed fingerprint belongs to. */
export interface FingerprintMatch {
  kind: 'audit' | 'plan';
  /** The audit entry's or the plan version's number. */
  number: number;
  summary: string;
}
