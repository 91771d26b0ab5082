<!-- Shows a stage's wizard, its records, or why there is neither. -->
<script lang="ts">
  import Hourglass from '@lucide/svelte/icons/hourglass';
  import type { Snippet } from 'svelte';
  import RecordsView from '../records/RecordsView.svelte';
  import { navigation, type View } from '../state/navigation.svelte';
  import { project } from '../state/project.svelte';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import StepLayout from '../ui/StepLayout.svelte';
  import type { AnyDraftEditor } from './draft-editor.svelte';
  import { STAGES } from './stages';

  interface Props {
    editor: AnyDraftEditor;
    blocked: string | null;
    /** Where to go when the stage is blocked. */
    instead: { view: View; label: string };
    /** The wizard. */
    children: Snippet;
  }

  let { editor, blocked, instead, children }: Props = $props();
  const { title, description } = $derived(STAGES[editor.stage]);
  const records = $derived(project.state.analyses.filter(({ stage }) => stage === editor.stage));
</script>

{#if records.length > 0 && (project.readOnly || !editor.started)}
  <RecordsView {editor} {records} />
{:else if project.readOnly || blocked}
  <StepLayout {title} {description}>
    {#if project.readOnly}
      <EmptyState
        icon={Hourglass}
        title="No {editor.stage} analysis was recorded"
        text="This file is read-only, so none can be added."
      />
    {:else if blocked}
      <EmptyState icon={Hourglass} title="Nothing to enter here" text={blocked}>
        <Button variant="primary" onclick={() => navigation.go(instead.view)}>{instead.label}</Button>
      </EmptyState>
    {/if}
  </StepLayout>
{:else}
  {@render children()}
{/if}
