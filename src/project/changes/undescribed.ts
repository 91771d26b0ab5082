import type { Change } from '../schemas/audit';
import { differences, type Described } from './describe';

type Json = Record<string, unknown>;

interface Edit {
  path: string[];
  before: unknown;
  after: unknown;
}

const isObject = (value: unknown): value is Json => typeof value === 'object' && value !== null;

/** Every value that differs. Null and absent are the same, and a list that changed its length is one value. */
function edits(before: unknown, after: unknown, path: string[] = []): Edit[] {
  if (isObject(before) && isObject(after) && (!Array.isArray(before) || before.length === after.length))
    return [...new Set([...Object.keys(before), ...Object.keys(after)])].flatMap((key) =>
      edits(ownValue(before, key), ownValue(after, key), [...path, key]),
    );
  return (before ?? null) === (after ?? null) ? [] : [{ path, before, after }];
}

function ownValue(object: Json, key: string): unknown {
  return Object.hasOwn(object, key) ? object[key] : undefined;
}

function withValue<Whole>(whole: Whole, path: string[], value: unknown): Whole {
  const copy = structuredClone(whole);
  const parent = path.slice(0, -1).reduce((part, key) => part[key] as Json, copy as Json);
  if (value === undefined) Reflect.deleteProperty(parent, path[path.length - 1]);
  else parent[path[path.length - 1]] = value;
  return copy;
}

function inJson({ path, before, after }: Edit): Change {
  const text = (value: unknown): string | null => ((value ?? null) === null ? null : JSON.stringify(value));
  return { subject: path.join('.'), before: text(before), after: text(after) };
}

/** Each difference under its path and in JSON: the description of last resort. */
export function genericChanges(before: unknown, after: unknown): Change[] {
  return edits(before, after).map(inJson);
}

export function changedKeys(before: Json, after: Json): string[] {
  return [...new Set(edits(before, after).map(({ path }) => path[0]))];
}

/** As `genericChanges`, for the differences that leave no trace in the words of `describe`. */
export function undescribedChanges<Whole>(
  before: Whole,
  after: Whole,
  describe: (whole: Whole) => Described,
): Change[] {
  const silent = (whole: Whole, path: string[], value: unknown): boolean =>
    differences(describe(whole), describe(withValue(whole, path, value))).length === 0;
  return edits(before, after)
    .filter((edit) => silent(before, edit.path, edit.after) && silent(after, edit.path, edit.before))
    .map(inJson);
}
