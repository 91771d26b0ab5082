import { copyFileSync, existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { cachedAddon, installedAddon, shippedAddonLoads } from '../../src/project/sqlite/addon';
import { ensurePrograms } from './system-packages';

/** Gives better-sqlite3 an addon for Node-API 9, if this Node or the Electron in use is that old. */
export function prepareSqlite({ oldElectron }: { oldElectron: boolean }): void {
  const target = installedAddon();
  if ((shippedAddonLoads() && !oldElectron) || existsSync(target)) return;
  const addon = cachedAddon(() => ensurePrograms({ 'g++': 'g++', make: 'make', python3: 'python3' }));
  mkdirSync(dirname(target), { recursive: true });
  copyFileSync(addon, target);
}
