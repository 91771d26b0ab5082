import type { Problem } from '../../core/input-error';
import type { History } from '../../engine/inputs/history';
import { planSchema, type Plan } from '../../project/schemas/plan';
import { autosave } from './autosave';
import { messageAt, problemsIn } from './problems';
import { project } from './project.svelte';
import { soundPlan } from './sound-plan';

/** What the plan's fields need, whether they edit the project or a what-if. */
export interface PlanForm {
  readonly plan: Plan;
  readonly history: History;
  readonly editable: boolean;
  /** `change` alters a copy of the plan in place. */
  edit(change: (plan: Plan) => void): void;
  /** Takes the plan with the app's suggestions filled in. */
  adopt(plan: Plan): void;
  /** The message for a path such as `design.nMax`. */
  error(path: string): string | undefined;
}

/** A covariate that was just ticked has no value yet, which deserves better words than the schema's. */
export function planProblems(plan: Plan): Problem[] {
  return problemsIn(planSchema, plan).map(({ path, message }) => {
    const covariate = /^model\.covariates\.(.+)/.exec(path)?.[1];
    return { path, message: covariate ? `Give the ${covariate} that you expect in the new trial.` : message };
  });
}

/** The project's plan as it is being typed, faults included. Its sound fields are saved as the user goes. */
class PlanEditor implements PlanForm {
  #typed = $state.raw<{ plan: Plan; planReplaced: number } | null>(null);
  /** The number of versions, in the file opened, at which the user chose to amend. */
  #amendingAt = $state('');

  readonly #changed = autosave(async () => {
    const { plan } = this;
    await project.send({ type: 'setPlan', plan: soundPlan(plan, project.state.plan) });
    if (this.plan === plan && this.problems.length === 0) this.#typed = null;
  });
  readonly #position = $derived(`${project.opened}:${project.state.planVersions.length}`);

  readonly plan: Plan = $derived(
    this.#typed?.planReplaced === project.planReplaced ? this.#typed.plan : project.state.plan,
  );
  readonly history: History = $derived(project.state.history);
  readonly problems: Problem[] = $derived(planProblems(this.plan));

  /** Whether edits to a locked plan are being gathered for an amendment. */
  readonly amending: boolean = $derived(project.state.pendingChanges.length > 0 || this.#amendingAt === this.#position);
  readonly editable: boolean = $derived(
    !project.readOnly && (project.state.planVersions.length === 0 || this.amending),
  );

  edit(change: (plan: Plan) => void): void {
    const plan = structuredClone(this.plan);
    change(plan);
    this.adopt(plan);
  }

  adopt(plan: Plan): void {
    this.#typed = { plan: $state.snapshot(plan), planReplaced: project.planReplaced };
    this.#changed();
  }

  error(path: string): string | undefined {
    return messageAt(this.problems, path);
  }

  startAmendment(): void {
    this.#amendingAt = this.#position;
  }

  async discardAmendment(): Promise<void> {
    await project.flush();
    if (project.state.pendingChanges.length > 0) await project.run({ type: 'discardChanges' });
    this.#typed = null;
    this.#amendingAt = '';
  }
}

export const planEditor = new PlanEditor();
