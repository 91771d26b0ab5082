<script lang="ts">
  import Archive from '@lucide/svelte/icons/archive';
  import { InputError } from '../../core/input-error';
  import { call } from '../../ipc/client';
  import { Action } from '../state/action.svelte';
  import { exportFile } from '../state/exports';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import Checkbox from '../ui/Checkbox.svelte';
  import Notice from '../ui/Notice.svelte';
  import TextField from '../ui/TextField.svelte';

  const action = new Action();
  let encrypted = $state(false);
  let passphrase = $state('');
  let repeated = $state('');
  const refusals = $derived(action.others('passphrase', 'repeated'));

  async function save(): Promise<void> {
    if (encrypted && passphrase.trim() === '')
      throw new InputError('Enter a passphrase, or untick encryption.', 'passphrase');
    if (encrypted && repeated !== passphrase)
      throw new InputError('The two passphrases differ. Type them again.', 'repeated');
    const saved = await exportFile(() => call('export.archive', { passphrase: encrypted ? passphrase : undefined }));
    if (saved) passphrase = repeated = '';
  }
</script>

<Card
  title="Review archive"
  text="One zip with the project, its data, plans, results, audit trail, reports and R scripts, and an index page that needs no app. It holds every outcome entered, so it is not for the sponsor while the trial runs."
>
  <Checkbox
    label="Encrypt with a passphrase"
    hint="Nobody can open the archive if the passphrase is lost."
    bind:checked={encrypted}
  />
  {#if encrypted}
    <div class="pair">
      <TextField label="Passphrase" type="password" error={action.error('passphrase')} bind:value={passphrase} />
      <TextField label="Passphrase again" type="password" error={action.error('repeated')} bind:value={repeated} />
    </div>
  {/if}
  <div class="row">
    <Button variant="primary" icon={Archive} onclick={() => action.run(save)}>Save archive…</Button>
  </div>
  {#if refusals.length > 0}<Notice tone="danger" messages={refusals} />{/if}
</Card>
