<!-- The dialogs that belong to no step. -->
<script lang="ts">
  import EndpointDialog from '../plan/EndpointDialog.svelte';
  import { navigation } from '../state/navigation.svelte';
  import Button from '../ui/Button.svelte';
  import ConfirmDialog from '../ui/ConfirmDialog.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Notice from '../ui/Notice.svelte';
  import AboutDialog from './AboutDialog.svelte';
  import PassphraseDialog from './PassphraseDialog.svelte';
  import { session } from './session.svelte';
  import SettingsDialog from './SettingsDialog.svelte';
  import ValidateDialog from './ValidateDialog.svelte';

  const onclose = (): null => (navigation.dialog = null);
  const dismissRefusal = (): null => (session.refusal = null);
</script>

{#if navigation.dialog === 'settings'}
  <SettingsDialog {onclose} />
{:else if navigation.dialog === 'about'}
  <AboutDialog {onclose} />
{:else if navigation.dialog === 'validate'}
  <ValidateDialog {onclose} />
{:else if navigation.dialog === 'help'}
  {#await import('../help/HelpDialog.svelte') then { default: HelpDialog }}<HelpDialog {onclose} />{/await}
{/if}

{#if session.creating}
  <EndpointDialog
    title="New project"
    text="It can be changed in Plan until the project holds data."
    confirm="Create the project…"
    onchoose={(choice) => session.create(choice)}
    onclose={() => (session.creating = false)}
  />
{/if}

{#if session.locked}<PassphraseDialog {...session.locked} />{/if}

{#if session.refusal}
  <Dialog title="The file was not opened" onclose={dismissRefusal} onsubmit={dismissRefusal}>
    <Notice tone="danger" messages={session.refusal} />
    {#snippet actions()}<Button variant="primary" type="submit">OK</Button>{/snippet}
  </Dialog>
{/if}

{#if session.held}
  <ConfirmDialog
    title="Your latest changes are not saved"
    text={session.held.why}
    confirm="Leave without them"
    onconfirm={session.held.proceed}
    onclose={() => (session.held = null)}
  />
{/if}
