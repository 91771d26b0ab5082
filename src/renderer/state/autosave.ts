import { project } from './project.svelte';

/** Every save is an audit entry, so a burst of typing should make one. */
const PAUSE_MS = 1000;

/**
 * Returns the function to call after each edit. `save` then runs after a pause in typing, and before any command,
 * export, change of step or quit. It sends its command with `project.send`.
 */
export function autosave(save: () => Promise<void>): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let edits = 0;

  async function saveAll(): Promise<void> {
    for (let saved = -1; saved !== edits;) {
      saved = edits;
      await save();
    }
    project.pending.delete(saveAll);
  }

  return () => {
    edits += 1;
    project.pending.add(saveAll);
    clearTimeout(timer);
    timer = setTimeout(() => project.saveNow(), PAUSE_MS);
  };
}
