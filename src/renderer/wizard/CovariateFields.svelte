<!-- The new trial's observed covariates: required if the plan makes them primary, and otherwise a departure from it. -->
<script lang="ts">
  import { valueInWords } from '../../project/workflow/covariate-review';
  import type { Basis } from '../../project/workflow/lookup';
  import type { Covariate } from '../../engine/inputs/history';
  import { covariateValueLabel } from '../../presentation/labels';
  import CovariateValueField from '../plan/CovariateValueField.svelte';
  import Checkbox from '../ui/Checkbox.svelte';
  import Section from '../ui/Section.svelte';
  import type { AnyDraftEditor } from './draft-editor.svelte';
  import type { FieldError } from './stages';

  interface Props {
    editor: AnyDraftEditor;
    basis: Basis;
    covariates: Covariate[];
    error: FieldError;
  }

  let { editor, basis, covariates, error }: Props = $props();
  const required = $derived(basis.plan.primaryCovariates === 'observed');
  const fromFile = $derived(new Map(Object.entries(editor.draft.derivation?.covariates ?? {})));

  function known({ name, unit }: Covariate): string {
    const inFile = fromFile.get(name);
    const planned = `Planned: ${covariateValueLabel(basis.plan.model.covariates[name])} ${unit}`.trim();
    return inFile === undefined ? planned : `${planned}. In the patient file: ${valueInWords(inFile)}`;
  }

  function replace(name: string, ticked: boolean): void {
    editor.edit((draft) => {
      if (ticked) draft.covariates[name] = fromFile.get(name) ?? null;
      else delete draft.covariates[name];
    });
  }
</script>

<Section title="Observed covariates">
  <p class="muted small">
    {#if required}
      The plan makes the control arm’s observed values primary, so give each of them.
    {:else if basis.version}
      The plan makes the planned values primary. Replacing one needs a reason, and is not pre-specified.
    {:else}
      Tick a covariate to use the control arm’s observed value in place of the planned one.
    {/if}
  </p>
  {#each covariates as covariate (covariate.name)}
    {@const { name } = covariate}
    {@const given = Object.hasOwn(editor.draft.covariates, name)}
    {#if !required}
      <Checkbox
        label="Replace {name}"
        hint={known(covariate)}
        checked={given}
        onchange={(ticked) => replace(name, ticked)}
      />
    {/if}
    {#if required || given}
      <CovariateValueField
        label="Observed {name}"
        history={basis.history}
        {covariate}
        value={(given ? editor.draft.covariates[name] : null) ?? NaN}
        error={error(`covariates.${name}`)}
        onchange={(value) => editor.edit((draft) => (draft.covariates[name] = value))}
      />
    {/if}
  {/each}
</Section>
