<!-- The assumptions that the dialog's button confirms. -->
<script lang="ts">
  import { ASSUMPTION_LABELS, ASSUMPTIONS, type Assumption } from '../../project/schemas/plan';
  import { assumptionsToConfirm, originOf, type Origin } from '../../project/workflow/assumptions';
  import { lockedVersion } from '../../project/workflow/lookup';
  import { assumptionValue } from '../../report/sections/assumptions';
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
    ASSUMPTION_LABELS[name],
    assumptionValue(name, plan.evaluation) + MARKS[originOf(plan, name)],
  ];
</script>

{#if unconfirmed.length > 0}
  <Notice title="By locking you confirm these assumptions, and the reports will say so">
    <Facts facts={ASSUMPTIONS.map(fact)} />
  </Notice>
{/if}
