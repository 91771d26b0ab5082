import { existsSync } from 'node:fs';
import Database from 'better-sqlite3';
import { InputError } from '../../core/input-error';
import { cachedAddon, installedAddon, shippedAddonLoads } from './addon';

/** `new Database`, except that an addon which would crash this runtime is never loaded. */
export function openSqlite(file: string | Buffer, options: Database.Options = {}): Database.Database {
  if (shippedAddonLoads() || existsSync(installedAddon())) return new Database(file, options);
  if (process.versions.electron) {
    throw new InputError(
      `SQLite has not been compiled for Electron ${process.versions.electron}. Start the app with "npm start", which compiles it.`,
    );
  }
  return new Database(file, { ...options, nativeBinding: cachedAddon() });
}
