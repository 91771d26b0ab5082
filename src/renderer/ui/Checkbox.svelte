<script lang="ts">
  import type { FieldProps } from './field';
  import Help from './Help.svelte';

  interface Props extends FieldProps {
    checked: boolean;
    onchange?: (checked: boolean) => void;
  }

  let { checked = $bindable(), onchange, label, hideLabel, help, hint, error, disabled }: Props = $props();
  const id = $props.id();

  function set(ticked: boolean): void {
    if (onchange) onchange(ticked);
    else checked = ticked;
  }
</script>

<div class="checkbox">
  <input
    {id}
    type="checkbox"
    {disabled}
    aria-invalid={Boolean(error)}
    aria-describedby={error || hint ? `${id}-note` : undefined}
    bind:checked={() => checked, set}
  />
  <div>
    <label for={id} class:visually-hidden={hideLabel}>{label}</label>
    {#if help}<Help about={label} text={help} />{/if}
    {#if error || hint}
      <p id="{id}-note" class={error ? 'error' : 'muted'} role={error ? 'alert' : undefined}>{error || hint}</p>
    {/if}
  </div>
</div>

<style>
  .checkbox {
    position: relative;
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: var(--space-2);
  }
  input {
    width: 15px;
    height: 15px;
    margin: 2px 0 0;
  }
  p {
    font-size: var(--text-xs);
  }
  .error {
    color: var(--danger);
  }
</style>
