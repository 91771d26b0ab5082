import { stat } from 'node:fs/promises';
import { readSourceFile } from '../files/source-file';
import type { PatientRequest } from './derivation';
import { derive } from './derive';
import type { PatientPreview } from './patient-preview';
import { readDataset, type PatientFile } from './read-dataset';

/** Each choice that the user makes examines the file again, so the last one is kept until it changes on disk. */
let last: { key: string; file: Promise<PatientFile> } | null = null;

export async function examinePatientFile(path: string, request: PatientRequest): Promise<PatientPreview> {
  const { sheet, encoding, delimiter } = request.options;
  const status = await stat(path).catch(() => null);
  const key = JSON.stringify([path, status?.size, status?.mtimeMs, status?.ctimeMs, sheet, encoding, delimiter]);
  if (last?.key !== key) last = { key, file: readSourceFile(path).then((file) => readDataset(file, request.options)) };
  try {
    return derive(await last.file, request);
  } catch (error) {
    forgetPatientFile();
    throw error;
  }
}

export function forgetPatientFile(): void {
  last = null;
}
