<script lang="ts">
  import { counted, list } from '../../core/phrases';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import TextField from '../ui/TextField.svelte';

  let { names, onexclude, onclose }: { names: string[]; onexclude: (reason: string) => void; onclose: () => void } =
    $props();

  let reason = $state('');
  let tried = $state(false);

  function submit(): void {
    tried = true;
    if (reason.trim() === '') return;
    onexclude(reason);
    onclose();
  }
</script>

<Dialog title="Exclude {counted(names.length, 'trial')}" {onclose} onsubmit={submit}>
  <p>{list(names)} will stay on record and in the reports, with the reason, but out of the model.</p>
  <TextField
    label="Reason"
    bind:value={reason}
    error={tried && reason.trim() === '' ? 'An excluded trial needs a reason.' : undefined}
  />
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary">Exclude</Button>
  {/snippet}
</Dialog>
