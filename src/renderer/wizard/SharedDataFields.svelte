<!-- What both wizards ask after the counts: the cut-off date, a patient file, and observed covariates. -->
<script lang="ts">
  import type { Basis } from '../../project/workflow/lookup';
  import { covariateValueLabel } from '../../report/labels';
  import type { Derivation } from '../../tables/patients/derivation';
  import { GLOSSARY } from '../help/glossary';
  import PatientData from '../patient-data/PatientData.svelte';
  import CovariateValueField from '../plan/CovariateValueField.svelte';
  import Checkbox from '../ui/Checkbox.svelte';
  import Notice from '../ui/Notice.svelte';
  import Section from '../ui/Section.svelte';
  import TextField from '../ui/TextField.svelte';
  import type { AnyDraftEditor } from './draft-editor.svelte';
  import type { FieldError } from './stages';

  let { editor, basis, error }: { editor: AnyDraftEditor; basis: Basis; error: FieldError } = $props();
  const planned = $derived(basis.plan.model.covariates);
  const covariates = $derived(basis.history.covariates.filter(({ name }) => Object.hasOwn(planned, name)));
  const derivationError = $derived(error('derivation'));

  function derive(derivation: Derivation | null): void {
    editor.edit((draft) => {
      draft.derivation = derivation;
      if (!derivation) return;
      draft.control = derivation.control;
      Object.assign(draft.covariates, derivation.covariates);
      if (draft.treatment && derivation.treatment) draft.treatment = derivation.treatment;
    });
  }

  function observe(name: string, observed: boolean): void {
    editor.edit((draft) => {
      if (observed) draft.covariates[name] = null;
      else delete draft.covariates[name];
    });
  }
</script>

<Section title="Source">
  <TextField
    label="Data cut-off date"
    type="date"
    help={GLOSSARY.cutOff.text}
    value={editor.draft.cutOff}
    error={error('cutOff')}
    onchange={(date) => editor.edit((draft) => (draft.cutOff = date))}
  />
  <PatientData stage={editor.stage} {covariates} derivation={editor.draft.derivation} onchange={derive} />
  {#if derivationError}<Notice tone="danger" messages={[derivationError]} />{/if}
</Section>

{#if covariates.length > 0}
  <Section
    title="Observed covariates"
    help="Tick a covariate to use the control arm’s observed value in place of the planned one."
  >
    {#each covariates as covariate (covariate.name)}
      {@const { name } = covariate}
      {@const observed = Object.hasOwn(editor.draft.covariates, name)}
      <Checkbox
        label="Replace {name}"
        hint="Planned: {covariateValueLabel(planned[name])} {covariate.unit}"
        checked={observed}
        onchange={(checked) => observe(name, checked)}
      />
      {#if observed}
        <CovariateValueField
          label="Observed {name}"
          history={basis.history}
          {covariate}
          value={editor.draft.covariates[name] ?? NaN}
          error={error(`covariates.${name}`)}
          onchange={(value) => editor.edit((draft) => (draft.covariates[name] = value))}
        />
      {/if}
    {/each}
  </Section>
{/if}
