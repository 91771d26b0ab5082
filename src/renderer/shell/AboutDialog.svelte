<script lang="ts">
  import { call } from '../../ipc/client';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Facts from '../ui/Facts.svelte';
  import Notice from '../ui/Notice.svelte';
  import Logo from './Logo.svelte';

  let { onclose }: { onclose: () => void } = $props();
</script>

<Dialog title="About SPx Workbench" {onclose} onsubmit={onclose}>
  <div class="lead">
    <Logo size={44} />
    <p>Designs and analyses trials that borrow from historical control arms. Nothing leaves this machine.</p>
  </div>
  {#await call('app.about') then about}
    <Facts
      facts={[
        ['Version', about.version],
        ['Engine', about.engineVersion],
        ['Runtime', `Electron ${about.electron}, Chromium ${about.chromium}, Node ${about.node}`],
        ['System', about.system],
        ['Method', 'Schwartz, Ji and Wang, arXiv:2410.07242'],
      ]}
    />
    {#if about.testBuild}
      <Notice
        tone="warning"
        title="Test build"
        messages={['This version of Electron no longer gets security updates.']}
      />
    {/if}
  {/await}
  {#snippet actions()}<Button variant="primary" type="submit">Done</Button>{/snippet}
</Dialog>

<style>
  .lead {
    display: flex;
    align-items: center;
    gap: var(--space-3);
  }
</style>
