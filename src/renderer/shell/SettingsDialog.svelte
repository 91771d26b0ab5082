<script lang="ts">
  import { onMount } from 'svelte';
  import { attempt } from '../state/action.svelte';
  import { settings } from '../state/settings.svelte';
  import Button from '../ui/Button.svelte';
  import Choice from '../ui/Choice.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import AnalystFields from './AnalystFields.svelte';

  let { onclose }: { onclose: () => void } = $props();

  // The View menu can change the theme too.
  onMount(() => void attempt(() => settings.loadTheme()));
</script>

<Dialog title="Analyst and appearance" {onclose} onsubmit={onclose}>
  <p class="muted">The audit trail puts this name and role, with your account and machine, to all that you do.</p>
  <AnalystFields />
  <Choice
    label="Theme"
    options={[
      { value: 'system', label: 'As the system' },
      { value: 'light', label: 'Light' },
      { value: 'dark', label: 'Dark' },
    ]}
    value={settings.themeChoice}
    onchange={(theme) => settings.setTheme(theme)}
  />
  {#snippet actions()}<Button variant="primary" type="submit">Done</Button>{/snippet}
</Dialog>
