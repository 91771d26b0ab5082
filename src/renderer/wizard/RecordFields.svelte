<!-- What both wizards ask before recording. -->
<script lang="ts">
  import AnalystFields from '../shell/AnalystFields.svelte';
  import type { Action } from '../state/action.svelte';
  import Section from '../ui/Section.svelte';
  import TextField from '../ui/TextField.svelte';
  import type { AnyDraftEditor } from './draft-editor.svelte';
  import type { FieldError } from './stages';

  let { editor, error, action }: { editor: AnyDraftEditor; error: FieldError; action: Action } = $props();
</script>

<Section title="For the record">
  {#if editor.draft.supersedes !== null}
    <TextField
      label="Reason for the correction"
      multiline
      value={editor.draft.correctionReason}
      error={error('correctionReason')}
      onchange={(text) => editor.edit((draft) => (draft.correctionReason = text))}
    />
  {/if}
  <TextField
    label="Notes (optional)"
    multiline
    value={editor.draft.notes}
    onchange={(text) => editor.edit((draft) => (draft.notes = text))}
  />
  <AnalystFields {action} />
</Section>
