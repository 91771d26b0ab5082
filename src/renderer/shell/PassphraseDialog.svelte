<script lang="ts">
  import type { PickedFile } from '../../ipc/contract';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Progress from '../ui/Progress.svelte';
  import TextField from '../ui/TextField.svelte';
  import { session } from './session.svelte';

  let { file, error }: { file: PickedFile; error?: string } = $props();
  let passphrase = $state('');
  const onclose = (): null => (session.locked = null);
</script>

<Dialog title="Open an encrypted archive" {onclose} onsubmit={() => session.open(file, passphrase)}>
  <p>{file.name} is protected by a passphrase.</p>
  <TextField label="Passphrase" type="password" error={session.busy ? undefined : error} bind:value={passphrase} />
  {#if session.busy}<Progress label="Decrypting" />{/if}
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit">Open archive</Button>
  {/snippet}
</Dialog>
