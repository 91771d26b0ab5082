import type { Activity } from '../audit/chain';
import { sameContent } from '../digest';
import { storable } from '../file/rows';
import type { Provenance } from '../schemas/records';
import type { Step } from './trail';

/** How a version or a record disagrees with the entry that wrote it. Each fault follows its name in a sentence. */
export function entryFaults(made: Provenance, activity: Required<Omit<Activity, 'seals'>>, { entry }: Step): string[] {
  const same = (written: string[], logged: string[]): boolean => sameContent(written.map(storable), logged);
  const { time, analyst, appVersion } = made;
  const logged = activity.changes.every((change) => entry.changes.some((other) => sameContent(change, other)));
  return [
    !same([time, analyst.name, analyst.role, appVersion], [entry.time, entry.analyst, entry.role, entry.appVersion]) &&
      `gives another time, analyst or app version than audit entry ${entry.id}, which wrote it.`,
    !(logged && same([activity.summary, activity.reason], [entry.summary, entry.reason])) &&
      `is not what audit entry ${entry.id} says that it wrote.`,
  ].filter((fault) => fault !== false);
}

/** The rules of an older format are laxer, so nothing may pose as older than its place in the trail. */
export function formatFaults(made: Provenance, { format }: Step): string[] {
  return made.format === format
    ? []
    : [`is of format ${made.format}, but was written when the project was of format ${format}.`];
}
