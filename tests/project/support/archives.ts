import { readFileSync, writeFileSync } from 'node:fs';
import { bagInfo, makeBag, payloadOf, type Files } from '../../../src/project/archive/bag';
import { writeArchive } from '../../../src/project/archive/write-archive';
import { unzip, zip } from '../../../src/project/archive/zip';
import type { Project } from '../../../src/project/project';
import { temporary } from './projects';

const documents = () => [
  { path: 'reports/final-report.pdf', title: 'Final report', bytes: Buffer.from('%PDF-1.7 met') },
  { path: 'scripts/record-1-interim.R', title: 'R script', bytes: Buffer.from('y <- 22') },
];

export async function archiveOf(project: Project, passphrase?: string) {
  const path = temporary('archive.zip');
  await writeArchive(project, path, { documents, passphrase });
  return path;
}

export const filesOf = (path: string) => unzip(readFileSync(path), path);

export function written(bytes: Uint8Array) {
  const path = temporary('altered.zip');
  writeFileSync(path, bytes);
  return path;
}

/** A copy of an archive with an edit, and perhaps with manifests that fit the edit. */
export function repacked(path: string, edit: (files: Files) => unknown, regenerate = false) {
  const files = filesOf(path);
  edit(files);
  return written(zip(regenerate ? makeBag(payloadOf(files), bagInfo(files)) : files));
}

export function replacing(path: string, from: string | RegExp, to: string) {
  return (files: Files) => {
    const text = Buffer.from(files.get(path)!).toString();
    if (text.replace(from, to) === text) throw new Error(`${path} does not hold ${from}.`);
    files.set(path, Buffer.from(text.replace(from, to)));
  };
}
