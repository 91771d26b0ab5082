import { z } from 'zod';
import { TASK_SCHEMAS, type TaskName } from '../engine/tasks';
import { settingsSchema, type Settings } from './settings';

/** A file that the user chose. The page refers to it by handle, so it can reach no other. */
export interface PickedFile {
  handle: string;
  name: string;
}

export interface RecentProject extends PickedFile {
  folder: string;
  /** ISO 8601, in UTC. */
  openedAt: string;
}

export interface SavedFile {
  name: string;
  folder: string;
  /** For `file.reveal`. */
  handle: string;
}

export interface About {
  version: string;
  engineVersion: string;
  electron: string;
  chromium: string;
  node: string;
  system: string;
  account: string;
  /** True on an Electron that is past its support date. */
  testBuild: boolean;
}

interface Call<Input extends z.ZodType, Output> {
  input: Input;
  /** Never set: it carries the type. */
  output?: () => Output;
}

function takes<Input extends z.ZodType>(input: Input): { gives: <Output>() => Call<Input, Output> } {
  return { gives: () => ({ input }) };
}

const nothing = z.undefined();
const handle = z.uuid();
const revision = z.number().int();

/** Every call that the page can make. A call that shows a dialog gives null when the user cancels it. */
export const CALLS = {
  'app.about': takes(nothing).gives<About>(),
  /** The file named on the command line, once. */
  'app.launchFile': takes(nothing).gives<PickedFile | null>(),
  /** The answer to `close-requested`; false keeps the window open. */
  'window.close': takes(z.object({ close: z.boolean() })).gives<void>(),

  'settings.get': takes(nothing).gives<Settings>(),
  'settings.set': takes(settingsSchema.partial()).gives<Settings>(),
  'recent.list': takes(nothing).gives<RecentProject[]>(),
  'recent.forget': takes(z.object({ handle })).gives<RecentProject[]>(),

  /** The engine checks the input against the task's own schema. */
  'engine.run': takes(
    z.object({ revision, task: z.enum(Object.keys(TASK_SCHEMAS) as TaskName[]), input: z.unknown() }),
  ).gives<unknown>(),
  'engine.cancel': takes(z.object({ revision })).gives<void>(),

  'file.pick': takes(
    z.object({ kind: z.enum(['project-or-archive', 'project', 'history', 'patients']) }),
  ).gives<PickedFile | null>(),
  /** Shows the file in the system's file manager. */
  'file.reveal': takes(z.object({ handle })).gives<void>(),
};

export type CallName = keyof typeof CALLS;
export type CallInput<Name extends CallName> = z.input<(typeof CALLS)[Name]['input']>;
export type CheckedInput<Name extends CallName> = z.output<(typeof CALLS)[Name]['input']>;
export type CallOutput<Name extends CallName> =
  (typeof CALLS)[Name] extends Call<z.ZodType, infer Output> ? Output : never;
