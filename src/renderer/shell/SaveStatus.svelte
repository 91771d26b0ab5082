<!-- Whether all that is on screen is also in the file. -->
<script lang="ts">
  import { historyEditor } from '../history/history-editor.svelte';
  import { planEditor } from '../state/plan-editor.svelte';
  import { project } from '../state/project.svelte';

  const [text, tone] = $derived.by((): [string, 'muted' | 'warning' | 'danger'] => {
    if (project.readOnly) return ['Read-only', 'muted'];
    if (project.saveFailure) return ['Not saved', 'danger'];
    if (planEditor.problems.length > 0) return ['Field not saved', 'warning'];
    if (historyEditor.typing) return ['Editing a cell', 'muted'];
    if (project.pending.size > 0) return ['Saving…', 'muted'];
    return historyEditor.unfinished ? ['Row saved as a draft', 'warning'] : ['All changes saved', 'muted'];
  });
</script>

<small class={tone}>{text}</small>

<style>
  small {
    flex: 1;
  }
  .warning {
    color: var(--warning);
    font-weight: 600;
  }
  .danger {
    color: var(--danger);
    font-weight: 600;
  }
</style>
