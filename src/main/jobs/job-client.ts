import { ProcedureProcess } from '../processes/procedure-process';
import type { JobProcedures } from './job-process';

export type JobProcess = ProcedureProcess<JobProcedures>;

export function newJobProcess(name: string): JobProcess {
  return new ProcedureProcess({ entry: 'job-process.js', name, repeatable: true });
}

export const tableReader = newJobProcess('SPx table reader');

/** Patient rows exist in this process only, and are gone when it stops. */
export const patientReader = newJobProcess('SPx patient file reader');

/** Runs a check in a new process, which nothing computed earlier can influence. */
export async function runAlone<Result>(work: (job: JobProcess) => Promise<Result>): Promise<Result> {
  const job = newJobProcess('SPx checker');
  try {
    return await work(job);
  } finally {
    job.stop();
  }
}
