<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import { formatFingerprint } from '../../project/fingerprint';
  import { GLOSSARY } from '../help/glossary';
  import Button from './Button.svelte';
  import { copyText } from './clipboard';
  import Help from './Help.svelte';

  let { label, hash }: { label: string; hash: string } = $props();
  const text = $derived(formatFingerprint(hash));
</script>

<div class="row small">
  <span class="muted">{label}<Help about={label} text={GLOSSARY.fingerprint.text} /></span>
  <span class="value">
    <code>{text}</code>
    <Button
      variant="ghost"
      small
      icon={Copy}
      label="Copy {label.toLowerCase()}"
      onclick={() => copyText(label, text)}
    />
  </span>
</div>

<style>
  .row {
    row-gap: 0;
  }
  .value {
    display: flex;
    align-items: center;
  }
</style>
