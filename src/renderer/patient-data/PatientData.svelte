<!-- Lets a wizard take its arms from a patient-level file, and shows how they were derived. -->
<script lang="ts">
  import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
  import type { Covariate } from '../../engine/inputs/history';
  import { call } from '../../ipc/client';
  import type { PickedFile } from '../../ipc/contract';
  import { currentBasis } from '../../project/workflow/lookup';
  import type { Derivation, PatientRequest } from '../../tables/patients/derivation';
  import { describeDerivation } from '../../tables/patients/describe-derivation';
  import { outcomeOf } from '../../tables/patients/endpoints/registry';
  import { attempt } from '../state/action.svelte';
  import { targetOf } from '../../tables/endpoints/target';
  import { project } from '../state/project.svelte';
  import Button from '../ui/Button.svelte';
  import Disclosure from '../ui/Disclosure.svelte';
  import PatientDialog from './PatientDialog.svelte';

  interface Props {
    stage: PatientRequest['stage'];
    /** Those that the plan uses. */
    covariates: Covariate[];
    derivation: Derivation | null;
    onchange: (derivation: Derivation | null) => void;
  }

  let { stage, covariates, derivation, onchange }: Props = $props();

  const { model } = $derived(currentBasis(project.state).plan);
  const outcome = $derived(outcomeOf(model));
  const refusal = $derived(outcome.refusal?.(targetOf({ model }).model));
  let file = $state.raw<PickedFile | null>(null);

  const pick = (): Promise<void> => attempt(async () => (file = await call('file.pick', { kind: 'patients' })));
</script>

{#if derivation}
  <div class="derived">
    <p class="small">Derived from <strong>{derivation.source.name}</strong></p>
    <Disclosure title="How">
      <div class="small muted">
        {#each describeDerivation(derivation) as sentence, index (index)}<p>{sentence}</p>{/each}
      </div>
    </Disclosure>
    <div class="row">
      <Button small disabled={project.readOnly} onclick={pick}>Derive again…</Button>
      <Button small variant="ghost" disabled={project.readOnly} onclick={() => onchange(null)}>
        Type the {outcome.noun} instead
      </Button>
    </div>
  </div>
{:else if refusal}
  <p class="muted small">These data cannot be derived from a patient file. {refusal}</p>
{:else}
  <div>
    <Button icon={FileSpreadsheet} disabled={project.readOnly} onclick={pick}>Derive from a patient file…</Button>
  </div>
{/if}

{#if file}
  <PatientDialog {file} {stage} {covariates} earlier={derivation} onderive={onchange} onclose={() => (file = null)} />
{/if}

<style>
  .derived {
    display: grid;
    gap: var(--space-2);
    padding: var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface-sunken);
    overflow-wrap: anywhere;
  }
</style>
