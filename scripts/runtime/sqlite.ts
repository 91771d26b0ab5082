import { copyFileSync, existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { cachedAddon, installedAddon, shippedAddonLoads } from '../../src/project/sqlite/addon';
import { ensurePrograms } from './system-packages';

/** Gives better-sqlite3 an addon for Node-API 9. */
export function installCompiledSqlite(): void {
  const target = installedAddon();
  if (existsSync(target)) return;
  const addon = cachedAddon(() => ensurePrograms({ 'g++': 'g++', make: 'make', python3: 'python3' }));
  mkdirSync(dirname(target), { recursive: true });
  copyFileSync(addon, target);
}

/** For whatever opens projects in this Node, and not in Electron. */
export function prepareSqlite(): void {
  if (!shippedAddonLoads()) installCompiledSqlite();
}
