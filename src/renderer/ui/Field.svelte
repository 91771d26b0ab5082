<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { ControlAttributes, FieldProps } from './field';
  import Help from './Help.svelte';

  interface Props extends FieldProps {
    children: Snippet<[ControlAttributes]>;
  }

  let { label, hideLabel = false, help, hint, error, disabled, children }: Props = $props();
  const id = $props.id();
</script>

<div class="field">
  <div class={hideLabel ? 'visually-hidden' : 'label'}>
    <label for={id}>{label}</label>
    {#if help}<Help about={label} text={help} />{/if}
  </div>
  {@render children({
    id,
    class: 'control',
    disabled,
    'aria-invalid': Boolean(error),
    'aria-describedby': error || hint ? `${id}-note` : undefined,
  })}
  {#if error}
    <p id="{id}-note" class="error" role="alert">{error}</p>
  {:else if hint}
    <p id="{id}-note" class="muted">{hint}</p>
  {/if}
</div>

<style>
  .field {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 3px;
    min-width: 0;
  }
  .label {
    display: flex;
    align-items: center;
    gap: 2px;
    font-size: var(--text-sm);
    font-weight: 500;
  }
  label {
    min-width: 0;
  }
  p {
    font-size: var(--text-xs);
  }
  .error {
    color: var(--danger);
  }
</style>
