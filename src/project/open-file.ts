import { basename, resolve } from 'node:path';
import { InputError } from '../core/input-error';
import { bagProblems } from './archive/bag';
import { checkContents } from './archive/check-contents';
import { isEncrypted, type Passphrase } from './archive/encryption';
import { PROJECT_PATH } from './archive/layout';
import { readArchive } from './archive/read-archive';
import { auditEntries } from './audit/query';
import { startOfFile } from './file/header';
import { MIGRATIONS } from './file/migrations';
import { readBytes, storeOf } from './file/open-store';
import { Project, type ProjectOptions } from './project';

export type FileKind = 'project' | 'archive' | 'encrypted-archive';

/** By content, not by name. Whatever is not an archive is left for the project reader to accept or refuse. */
export function fileKind(path: string): FileKind {
  const { header } = startOfFile(path);
  if (isEncrypted(header)) return 'encrypted-archive';
  return header.toString('latin1', 0, 2) === 'PK' ? 'archive' : 'project';
}

async function openArchive(path: string, options: ProjectOptions & { passphrase?: Passphrase }): Promise<Project> {
  const name = basename(path);
  const bag = await readArchive(path, options.passphrase);
  const bytes = bag.get(PROJECT_PATH);
  if (!bytes)
    throw new InputError(`${name} has lost its project file, ${PROJECT_PATH}. Ask for a fresh export of the archive.`);
  const readOnly = { cause: 'archive' as const, message: `${name} is an archive, so it is open for review only.` };
  const store = storeOf(readBytes(bytes, `The project in ${name}`), { path, migrations: MIGRATIONS, readOnly });
  const { copies, documents } = checkContents(bag, store, auditEntries(store.db));
  store.alterations.push(...bagProblems(bag), ...copies.problems, ...documents.problems);
  return new Project(store, options);
}

/** Opens a project, or an archive read-only. */
export async function openFile(
  path: string,
  options: ProjectOptions & { readOnly?: boolean; passphrase?: Passphrase },
): Promise<Project> {
  return fileKind(path) === 'project' ? Project.open(path, options) : openArchive(resolve(path), options);
}
