import { call } from '../../ipc/client';
import type { Exported } from '../../ipc/contract';
import { toasts } from '../ui/toasts.svelte';
import { attempt } from './action.svelte';
import { project } from './project.svelte';

/** Saves pending edits, runs one of the `export.*` calls, and says where the file went. False if the user cancels. */
export async function exportFile(write: () => Promise<Exported | null>): Promise<boolean> {
  await project.flush();
  const exported = await write();
  if (!exported) return false;
  const { name, handle } = exported.file;
  if (exported.project) project.update(exported.project);
  toasts.show(`Saved ${name}`, 'success', {
    label: 'Show in folder',
    run: () => attempt(() => call('file.reveal', { handle })),
  });
  return true;
}
