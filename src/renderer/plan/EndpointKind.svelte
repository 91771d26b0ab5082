<!-- The project's kind of endpoint, with a way to change it or the reason why there is none. -->
<script lang="ts">
  import type { EndpointChoice } from '../../project/endpoints/choice';
  import { endpointFixed } from '../../project/workflow/endpoint-change';
  import { termsOf } from '../../presentation/endpoints/registry';
  import { planEditor } from '../state/plan-editor.svelte';
  import { project } from '../state/project.svelte';
  import Button from '../ui/Button.svelte';
  import EndpointDialog from './EndpointDialog.svelte';

  let changing = $state(false);
  const obstacle = $derived(endpointFixed(project.state));

  async function change(choice: EndpointChoice): Promise<void> {
    await project.run({ type: 'setEndpoint', ...choice });
    changing = false;
  }
</script>

<div>
  <div class="kind">
    <p><span class="muted">Kind:</span> <strong>{termsOf(planEditor.plan).design.kind}</strong></p>
    {#if !obstacle && planEditor.editable}
      <Button small label="Change the kind of endpoint…" onclick={() => (changing = true)}>Change…</Button>
    {/if}
  </div>
  {#if obstacle && !project.readOnly}<p class="muted note">{obstacle}</p>{/if}
</div>

{#if changing}
  <EndpointDialog
    title="Change the endpoint"
    text="Another kind of endpoint resets the direction, the margin, the design’s assumptions and the priors that carry a unit."
    confirm="Change the endpoint"
    initial={{ ...planEditor.plan.model, unit: planEditor.plan.endpoint.unit }}
    onchoose={change}
    onclose={() => (changing = false)}
  />
{/if}

<style>
  .kind {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-2);
  }
  .note {
    font-size: var(--text-xs);
  }
</style>
