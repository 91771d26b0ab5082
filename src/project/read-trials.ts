import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../engine/input-error';
import type { History } from '../engine/inputs/history';
import type { Source } from '../tables/source';
import { sha256 } from './digest';
import { explaining } from './file/file-errors';
import { MIGRATIONS } from './file/migrations';
import { readFile, storeOf } from './file/open-store';

/** Another project's trials, to copy from. That project is checked, and left exactly as it is. */
export function readProjectHistory(path: string): { history: History; source: Source } {
  const store = storeOf(readFile(path), { path, migrations: MIGRATIONS, readOnly: null });
  try {
    const name = basename(path);
    if (store.alterations.length > 0)
      throw new InputError(
        `${name} was altered outside the app, so no trials are taken from it. ${store.alterations[0]}`,
      );
    return {
      history: store.data.history,
      source: { name, sha256: sha256(explaining(path, 'read', () => readFileSync(path))) },
    };
  } finally {
    store.db.close();
  }
}
