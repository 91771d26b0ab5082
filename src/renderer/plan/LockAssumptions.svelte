<!-- The assumptions that a lock confirms. Every button that locks stands with this. -->
<script lang="ts" module>
  /** Nobody can confirm a suggestion that is not on the screen yet, so the button waits for it. */
  export const suggestions = $state({ awaited: false });
</script>

<script lang="ts">
  import { assumptionLabel, ASSUMPTIONS, type Assumption } from '../../project/schemas/plan';
  import { assumptionsToConfirm, openAssumptions, originOf, type Origin } from '../../project/workflow/assumptions';
  import { lockedVersion } from '../../project/workflow/lookup';
  import { termsOf } from '../../presentation/endpoints/registry';
  import { assumptionValue } from '../../presentation/assumptions';
  import { suggestOnce } from '../design/suggestions.svelte';
  import { planEditor } from '../state/plan-editor.svelte';
  import { project } from '../state/project.svelte';
  import Facts from '../ui/Facts.svelte';
  import Notice from '../ui/Notice.svelte';

  const MARKS: Record<Origin, string> = {
    open: '',
    suggested: ' (the app’s suggestion)',
    entered: ' (entered by you)',
    unrecorded: ' (origin not recorded)',
  };

  const { plan } = $derived(planEditor);
  const unconfirmed = $derived(assumptionsToConfirm(plan, lockedVersion(project.state)?.plan ?? null));
  const fact = (name: Assumption): [string, string] => [
    assumptionLabel(plan, name),
    assumptionValue(name, plan.evaluation, termsOf(plan)) + MARKS[originOf(plan, name)],
  ];

  const task = suggestOnce(
    () => planEditor,
    () => ASSUMPTIONS,
  );
  $effect(() => {
    suggestions.awaited = task.status === 'running' && openAssumptions(plan).length > 0;
    return () => (suggestions.awaited = false);
  });
</script>

{#if unconfirmed.some((name) => originOf(plan, name) !== 'open')}
  <Notice title="By locking you confirm these assumptions, and the reports will say so">
    <Facts facts={ASSUMPTIONS.map(fact)} />
  </Notice>
{/if}
