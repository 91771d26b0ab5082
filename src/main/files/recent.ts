import { access } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { RecentProject } from '../../ipc/contract';
import { preferences, remember } from '../preferences';
import { grant } from './handles';

const MOST_KEPT = 10;

export function addRecent(path: string): void {
  const others = preferences().recent.filter((entry) => entry.path !== path);
  remember({ recent: [{ path, openedAt: new Date().toISOString() }, ...others].slice(0, MOST_KEPT) });
}

export function forgetRecent(path: string): void {
  remember({ recent: preferences().recent.filter((entry) => entry.path !== path) });
}

/** A file that is missing is left out but not forgotten: its network drive may come back. */
export async function recentProjects(): Promise<RecentProject[]> {
  const entries = await Promise.all(
    preferences().recent.map(({ path, openedAt }) =>
      access(path).then(
        () => [{ ...grant(path), folder: dirname(path), openedAt }],
        () => [],
      ),
    ),
  );
  return entries.flat();
}
