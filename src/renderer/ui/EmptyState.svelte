<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { Snippet } from 'svelte';

  interface Props {
    icon?: LucideIcon;
    title: string;
    /** What to do next. */
    text: string;
    /** The buttons that do it. */
    children?: Snippet;
  }

  let { icon: Icon, title, text, children }: Props = $props();
</script>

<div class="empty">
  {#if Icon}<div class="icon"><Icon size={22} aria-hidden="true" /></div>{/if}
  <h2>{title}</h2>
  <p class="muted">{text}</p>
  {#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    display: grid;
    justify-items: center;
    gap: var(--space-2);
    max-width: 480px;
    margin: auto;
    padding: var(--space-6) var(--space-4);
    text-align: center;
  }
  .icon {
    display: grid;
    place-items: center;
    width: 48px;
    height: 48px;
    margin-bottom: var(--space-1);
    border-radius: 14px;
    background: var(--accent-soft);
    color: var(--accent);
  }
  .row {
    justify-content: center;
    margin-top: var(--space-2);
  }
</style>
