<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';

  interface Props extends HTMLButtonAttributes {
    variant?: 'primary' | 'secondary' | 'ghost' | 'danger';
    small?: boolean;
    icon?: LucideIcon;
    /** The name and tooltip of a button that shows only its icon. */
    label?: string;
  }

  let { variant = 'secondary', small = false, icon: Icon, label, children, type = 'button', ...rest }: Props = $props();
</script>

<button {type} class={[variant, { small, square: !children }]} aria-label={label} title={label} {...rest}>
  {#if Icon}<Icon size={small ? 14 : 15} aria-hidden="true" />{/if}
  {@render children?.()}
</button>

<style>
  button {
    --height: var(--control-height);
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    min-height: var(--height);
    padding: 0 var(--space-3);
    border: 1px solid transparent;
    border-radius: var(--radius);
    background: none;
    font-weight: 500;
    white-space: nowrap;
    cursor: pointer;
  }
  .small {
    --height: 26px;
    padding: 0 var(--space-2);
  }
  .square {
    width: var(--height);
    padding: 0;
  }
  .primary {
    background: var(--accent);
    color: var(--on-accent);
  }
  .primary:enabled:hover {
    background: var(--accent-hover);
  }
  .secondary,
  .danger {
    border-color: var(--border-strong);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .danger {
    color: var(--danger);
  }
  .ghost {
    color: var(--text-muted);
  }
  :is(.secondary, .ghost):enabled:hover,
  [aria-pressed='true'] {
    background: var(--hover);
    color: var(--text);
  }
  .danger:enabled:hover {
    background: var(--danger-soft);
  }
  button:disabled {
    opacity: 0.5;
    cursor: not-allowed;
  }
</style>
