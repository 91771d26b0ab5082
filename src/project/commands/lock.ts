import { InputError } from '../../core/input-error';
import type { RateRange } from '../../engine/inputs/evaluation';
import { list } from '../../core/phrases';
import { ENGINE_VERSION } from '../../engine/version';
import { pendingChanges } from '../changes/pending-changes';
import { versionActivity } from '../changes/version-changes';
import { planFingerprint } from '../digest';
import type { Change } from '../schemas/audit';
import type { CommandOf } from '../schemas/commands';
import { assumptionLabel, type Assumption, type Plan } from '../schemas/plan';
import type { PlanVersion } from '../schemas/records';
import type { ProjectData } from '../schemas/state';
import { isBlank } from '../schemas/text';
import { assumptionsToConfirm } from '../workflow/assumptions';
import { analysisInput, designInput } from '../workflow/engine-input';
import { reviewLock } from '../workflow/lock-review';
import { lockedVersion } from '../workflow/lookup';
import { noData } from '../workflow/typed-arm';
import { provenance, type Context, type Transition } from './transition';

/** A plan that cannot be fitted must not be locked. Its prior may be one that says nothing until there are controls. */
async function requireFit(data: ProjectData, { runTask }: Context): Promise<void> {
  try {
    await runTask('analyse', analysisInput(data, { control: noData(data.plan), treatment: null }));
  } catch (error) {
    if (!(error instanceof InputError && error.problems.every(({ path }) => path.startsWith('control')))) throw error;
  }
}

/** Null for a design that cannot be evaluated, which can still be analysed. */
async function evaluatedRange(data: ProjectData, { runTask }: Context): Promise<RateRange | null> {
  try {
    return (await runTask('resolveEvaluation', designInput(data))).range;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

const labelsOf = (plan: Plan, names: Assumption[]): string =>
  list(
    names.map((name) => `the ${assumptionLabel(plan, name).toLowerCase()}`),
    'and',
    Infinity,
  );

const toConfirm = (data: ProjectData): Assumption[] =>
  assumptionsToConfirm(data.plan, lockedVersion(data)?.plan ?? null);

/** The power that a plan is locked with must rest on values that someone has seen, and that no longer follow its size. */
function requireConfirmed(data: ProjectData, confirmed: boolean, evaluable: boolean): void {
  const unconfirmed = toConfirm(data);
  const open = unconfirmed.filter((name) => data.plan.evaluation[name] === null);
  const stored = unconfirmed.filter((name) => !open.includes(name));
  if (evaluable && open.length > 0)
    throw new InputError(
      `Enter ${labelsOf(data.plan, open)}, or accept the app’s suggestion, before locking.`,
      'evaluation',
    );
  if (stored.length > 0 && !confirmed)
    throw new InputError(
      `Confirm the assumptions that you did not enter: ${labelsOf(data.plan, stored)}.`,
      'confirmAssumptions',
    );
}

function confirmation(data: ProjectData): Change[] {
  const { plan } = data;
  const names = toConfirm(data).filter((name) => plan.evaluation[name] !== null);
  return names.length > 0 ? [{ subject: 'Assumptions confirmed', before: null, after: labelsOf(plan, names) }] : [];
}

async function newVersion(
  data: ProjectData,
  { reason, confirmAssumptions }: { reason: string | null; confirmAssumptions?: boolean },
  changes: Change[],
  context: Context,
): Promise<PlanVersion> {
  const { problems } = reviewLock(data);
  if (problems.length > 0) throw new InputError(problems);
  const made = provenance(context, reason === null ? 'locking the plan' : 'amending the plan');
  await requireFit(data, context);
  const range = await evaluatedRange(data, context);
  const { plan, history } = data;
  if (confirmAssumptions !== undefined) requireConfirmed(data, confirmAssumptions, range !== null);
  const unasked = confirmAssumptions === undefined && toConfirm(data).length > 0;
  return {
    version: data.planVersions.length + 1,
    ...made,
    fingerprint: planFingerprint({ plan, history, engineVersion: made.engineVersion }),
    reason,
    changes,
    afterData: data.dataEntered,
    ...(unasked && { unconfirmed: true }),
    evaluatedRange: range,
    plan,
    history,
  };
}

function withVersion(data: ProjectData, version: PlanVersion): Transition {
  const activity = versionActivity(lockedVersion(data), version);
  return {
    data: { ...data, planVersions: [...data.planVersions, version] },
    activity: { ...activity, changes: [...activity.changes, ...(version.unconfirmed ? [] : confirmation(data))] },
  };
}

export async function lockPlan(
  data: ProjectData,
  command: CommandOf<'lockPlan'>,
  context: Context,
): Promise<Transition> {
  if (lockedVersion(data)) throw new InputError('The plan is already locked. Record a change to it as an amendment.');
  const version = await newVersion(data, { ...command, reason: null }, [], context);
  return withVersion(data, version);
}

export async function amendPlan(
  data: ProjectData,
  command: CommandOf<'amendPlan'>,
  context: Context,
): Promise<Transition> {
  const reason = command.reason.trim();
  const locked = lockedVersion(data);
  if (!locked) throw new InputError('No plan is locked, so there is nothing to amend. Lock the plan instead.');
  const changes = pendingChanges(data);
  if (locked.engineVersion !== ENGINE_VERSION)
    changes.push({ subject: 'Engine version', before: locked.engineVersion, after: ENGINE_VERSION });
  if (changes.length === 0)
    throw new InputError(`Nothing differs from version ${locked.version}. Edit the plan or the history first.`);
  if (isBlank(reason)) throw new InputError('Give the reason for the amendment.', 'reason');
  const version = await newVersion(data, { ...command, reason }, changes, context);
  return withVersion(data, version);
}
