import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { app } from 'electron';
import { InputError } from '../../core/input-error';
import { mayCreateAndDeleteIn } from '../../project/file/permissions';

/** A name that is still free, so that work done in an earlier copy of the example is never replaced. */
export function freshExamplePath(name: string, complete: boolean): string {
  const folder = examplesFolder();
  const stem = `${name}-${complete ? 'completed' : 'example'}`;
  for (let copy = 1; ; copy++) {
    const path = join(folder, copy === 1 ? `${stem}.spx` : `${stem}-${copy}.spx`);
    if (!existsSync(path)) return path;
  }
}

function examplesFolder(): string {
  try {
    return writableFolder(join(app.getPath('documents'), 'SPx examples'));
  } catch {
    return writableFolder(join(app.getPath('userData'), 'examples'));
  }
}

function writableFolder(folder: string): string {
  mkdirSync(folder, { recursive: true });
  if (!mayCreateAndDeleteIn(folder)) throw new InputError(`The example cannot be saved: ${folder} is read-only.`);
  return folder;
}
