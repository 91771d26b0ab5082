import { Engine } from '../../engine/engine';
import { runReferenceCases, type ReferenceResult } from '../../engine/reference/reference-cases';
import type { Progress } from '../../engine/tasks';
import { thisWorkstation } from '../../project/environment';
import { renderDocument } from '../document/render-document';
import type { ReportFormat } from '../../presentation/report-kinds';
import { qualificationReport, qualificationSentence } from './qualification-report';

export interface Qualification {
  passed: boolean;
  summary: string;
  /** ISO 8601, UTC. */
  time: string;
  /** How many values were compared. */
  compared: number;
  failures: ReferenceResult[];
  /** The report of every expected and observed value, and a dated name for it. */
  bytes: Uint8Array;
  fileName: string;
}

/** The share of the progress that the cases take; the rest is writing the report. */
const CASES_SHARE = 0.85;

/** Runs the bundled reference cases on this machine, and writes the report. */
export async function qualify(
  format: ReportFormat,
  progress?: Progress,
  engine = new Engine(),
): Promise<Qualification> {
  const time = new Date().toISOString();
  const results = runReferenceCases(engine, (done) => progress?.(CASES_SHARE * done));
  const failures = results.filter(({ passed }) => !passed);
  const { bytes } = await renderDocument(qualificationReport(results, time, thisWorkstation()), format);
  return {
    passed: failures.length === 0,
    summary: qualificationSentence(results),
    time,
    compared: results.length,
    failures,
    bytes,
    fileName: `spx-qualification-${time.slice(0, 19).replace('T', '-').replaceAll(':', '')}.${format}`,
  };
}
