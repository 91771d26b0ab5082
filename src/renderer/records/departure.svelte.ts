import type { Analysis } from '../../engine/results/analysis';
import { otherAnalyses } from '../../project/workflow/other-analyses';
import { isPrespecified } from '../../project/workflow/prespecification';
import type { Analysed } from '../../project/workflow/proposed-record';
import type { Departure } from '../../presentation/results/analysis';
import { overturnedSentence } from '../../presentation/results/other-analysis';
import { engineTask } from '../state/engine-task.svelte';
import { project } from '../state/project.svelte';

/** How an analysis departs from the pre-specified one, if it does. Call it while a component initialises. */
export function departureOf(shown: () => (Analysed & { result: Analysis }) | null): { readonly current?: Departure } {
  const record = $derived(shown());
  const planned = $derived(
    record && otherAnalyses(project.state, record).find(({ prespecified }) => prespecified === 'other'),
  );
  const task = engineTask('analyse', () => planned?.input ?? null);
  return {
    get current() {
      if (!record || isPrespecified(project.state, record)) return undefined;
      const { endpoint } = project.state.plan;
      return { overturned: planned && task.result ? overturnedSentence(record, planned, task.result, endpoint) : null };
    },
  };
}
