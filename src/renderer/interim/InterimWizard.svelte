<script lang="ts">
  import { reviewInterim } from '../../project/workflow/interim-review';
  import { proposedInterim } from '../../project/workflow/proposed-record';
  import { countOf } from '../../core/format';
  import { engineTask } from '../state/engine-task.svelte';
  import { project } from '../state/project.svelte';
  import Checkbox from '../ui/Checkbox.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import Section from '../ui/Section.svelte';
  import TextField from '../ui/TextField.svelte';
  import ArmFields from '../wizard/ArmFields.svelte';
  import { interimEditor as editor } from '../wizard/draft-editor.svelte';
  import Wizard from '../wizard/Wizard.svelte';

  const { draft } = $derived(editor);
  const task = engineTask('analyse', () => reviewInterim(project.state, draft).input);
  const review = $derived(reviewInterim(project.state, draft, task.result));
  const ruleTotal = $derived(task.result?.stage2?.total);
  const enrolment = $derived({
    recordedTotal: draft.chosenTotal === null ? null : review.enrolment?.totalControls,
    treatedSoFar: review.enrolment?.treatedAssumed ? null : review.enrolment?.treatedSoFar,
  });
</script>

<Wizard {editor} {review} proposed={proposedInterim(project.state, draft, review)} {task} {enrolment}>
  {#snippet arms(error)}
    <Section title="Stage 1">
      <ArmFields
        arm="control"
        plan={review.basis.plan}
        typed={draft.control}
        error={(field) => error(`control.${field}`)}
        onchange={(typed) =>
          editor.edit((edited) => {
            edited.control = typed;
            edited.derivation = null;
          })}
      />
      <p class="muted small">
        The plan puts the interim at {countOf(review.basis.plan.design.nStage1 ?? 0, 'control')}. Treatment outcomes are
        never asked for here.
      </p>
      <NumberField
        label="Patients on treatment so far (optional)"
        kind="whole"
        hint="Sets the randomisation ratio. If empty, the planned allocation is assumed."
        value={draft.treatedSoFar}
        error={error('treatedSoFar')}
        onchange={(value) => editor.edit((edited) => (edited.treatedSoFar = value))}
        onclear={() => editor.edit((edited) => (edited.treatedSoFar = null))}
      />
    </Section>
  {/snippet}

  {#snippet choices(error)}
    <Section title="Stage 2 size">
      <Checkbox
        label="Record a different size"
        hint={ruleTotal === undefined ? undefined : `The plan’s rule gives ${countOf(ruleTotal, 'control')} in total.`}
        checked={draft.chosenTotal !== null}
        onchange={(checked) => editor.edit((edited) => (edited.chosenTotal = checked ? (ruleTotal ?? NaN) : null))}
      />
      {#if draft.chosenTotal !== null}
        <NumberField
          label="Total controls, both stages"
          kind="whole"
          value={draft.chosenTotal}
          error={error('chosenTotal')}
          onchange={(value) => editor.edit((edited) => (edited.chosenTotal = value))}
        />
        <TextField
          label="Reason for the size"
          multiline
          value={draft.sizeReason}
          error={error('sizeReason')}
          onchange={(text) => editor.edit((edited) => (edited.sizeReason = text))}
        />
      {/if}
    </Section>
  {/snippet}
</Wizard>
