import { homedir } from 'node:os';
import { join } from 'node:path';

/** Where downloads and compiled files are kept between runs. It never holds trial data. */
export function userCache(...parts: string[]): string {
  return join(process.env.SPX_CACHE_DIR ?? join(systemCache(), 'spx-workbench'), ...parts);
}

function systemCache(): string {
  if (process.platform === 'win32') return process.env.LOCALAPPDATA ?? join(homedir(), 'AppData', 'Local');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches');
  return process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache');
}
