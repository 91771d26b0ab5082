import { basename, resolve } from 'node:path';
import { InputError } from '../../core/input-error';
import type { Activity, Actor } from '../audit/chain';
import { sha256 } from '../digest';
import { exclusively } from '../file/exclusively';
import { readBytes, storeOf } from '../file/open-store';
import type { Store } from '../file/store';
import { clearAway, newWriteId, takeBack, writeRevocably, type Content } from '../file/write-whole';
import { leaveNote, removeNote } from './export-note';

export interface Entry {
  activity: Activity;
  actor: Actor;
  /** The hash that it has in a copy of the project, and must have in the project too. */
  fingerprint?: string;
}

/** A copy of the project file that ends in one more entry. The project itself is left as it is. */
export function copyEndingIn(store: Store, { activity, actor }: Entry): { bytes: Uint8Array; entry: Entry } {
  const copy = storeOf(readBytes(store.bytes(), store.name), { ...store.options, readOnly: null });
  try {
    copy.commit(null, activity, actor);
    return { bytes: copy.bytes(), entry: { activity, actor, fingerprint: copy.head.fingerprint } };
  } finally {
    copy.db.close();
  }
}

function log(store: Store, { activity, actor, fingerprint }: Entry, name: string): void {
  store.commit(null, activity, actor);
  if (fingerprint !== undefined && fingerprint !== store.head.fingerprint)
    throw new InputError(
      `${store.name} is open somewhere else too, and was used there while ${name} was being made. Try again.`,
    );
}

/** Writes a file and logs its entries: both, or neither. The last entry names the file. */
export function writeLogged(store: Store, target: string, content: Content, entries: Entry[]): void {
  const [path, name, writeId] = [resolve(target), basename(target), newWriteId()];
  const { activity, actor } = entries[entries.length - 1];
  let reached = 'start' as 'start' | 'note' | 'file';
  try {
    exclusively(store, actor, () => {
      for (const entry of entries) log(store, entry, name);
      const who = { time: actor.now.toISOString(), account: actor.account, machine: actor.machine };
      const file = { path, writeId, sha256: sha256(content), summary: activity.summary };
      leaveNote(store, { project: store.data.id, head: store.head, ...who, ...file });
      reached = 'note';
      writeRevocably(path, content, writeId);
      reached = 'file';
    });
  } catch (error) {
    if (reached === 'file' && !takeBack(path, writeId))
      throw new InputError(
        `${name} was written, but could neither be logged nor removed again. The audit trail will show it when ${store.name} is next opened.\n${(error as Error).message}`,
      );
    if (reached !== 'start' && clearAway(path, writeId)) removeNote(store);
    if (reached === 'note' || !(error instanceof InputError)) throw error;
    throw new InputError(`${name} was not written, because the audit trail could not log it.\n${error.message}`);
  }
  if (clearAway(path, writeId)) removeNote(store);
}
