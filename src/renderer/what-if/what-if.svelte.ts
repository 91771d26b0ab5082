import type { Problem } from '../../core/input-error';
import type { History } from '../../engine/inputs/history';
import { projectEndpointOf } from '../../project/endpoints/registry';
import type { TypedArm } from '../../project/schemas/drafts';
import type { Plan } from '../../project/schemas/plan';
import type { Stage } from '../../project/schemas/records';
import { blankArm } from '../../project/workflow/typed-arm';
import { planProblems, type PlanForm } from '../state/plan-editor.svelte';
import { messageAt } from '../state/problems';
import { project } from '../state/project.svelte';

/** Changes to the plan and history that live in memory only. Until it is changed, each follows the project's. */
class WhatIf implements PlanForm {
  readonly editable = true;
  subject = $state<'outcome' | 'design'>('outcome');
  stage = $state<Stage>('interim');
  control = $state.raw<TypedArm>({});
  treatment = $state.raw<TypedArm>({});
  changedHistory = $state.raw<History | null>(null);
  #changedPlan = $state.raw<Plan | null>(null);
  /** False while the plan differs only by the app's suggestions. */
  #edited = $state(false);
  #visited = '';

  readonly plan: Plan = $derived(this.#changedPlan ?? project.state.plan);
  readonly history: History = $derived(this.changedHistory ?? project.state.history);
  readonly changed: boolean = $derived(this.#edited || this.changedHistory !== null);
  readonly problems: Problem[] = $derived(planProblems(this.plan));

  /** What was tried is kept between visits, for as long as the same project is open and has the same endpoint. */
  visit(): void {
    if (!this.#edited) this.#changedPlan = null;
    const visited = `${project.opened} ${projectEndpointOf(project.state.plan.model).description}`;
    if (this.#visited === visited) return;
    this.#visited = visited;
    this.reset();
    this.subject = 'outcome';
    this.stage = project.state.plan.design.nStage1 === null ? 'final' : 'interim';
    this.control = blankArm(project.state.plan);
    this.treatment = blankArm(project.state.plan);
  }

  edit(change: (plan: Plan) => void): void {
    const plan = structuredClone(this.plan);
    change(plan);
    this.adopt(plan);
    this.#edited = true;
  }

  adopt(plan: Plan): void {
    this.#changedPlan = plan;
  }

  error(path: string): string | undefined {
    return messageAt(this.problems, path);
  }

  reset(): void {
    this.#changedPlan = this.changedHistory = null;
    this.#edited = false;
  }
}

export const whatIf = new WhatIf();
