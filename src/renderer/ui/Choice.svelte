<!-- A radio group: one segmented row or, when its options have descriptions, a list. -->
<script lang="ts" generics="Value extends string">
  import type { FieldProps, Option } from './field';
  import Help from './Help.svelte';

  interface Props extends FieldProps {
    value: Value | null;
    options: readonly Option<Value>[];
    onchange?: (value: Value) => void;
  }

  let { value = $bindable(), options, onchange, label, hideLabel, help, hint, error, disabled }: Props = $props();
  const id = $props.id();
  const list = $derived(options.some((option) => option.description));

  function set(chosen: Value): void {
    if (onchange) onchange(chosen);
    else value = chosen;
  }
</script>

<div class="choice" role="radiogroup" aria-labelledby={id}>
  <div class={hideLabel ? 'visually-hidden' : 'label'}>
    <span {id}>{label}</span>
    {#if help}<Help about={label} text={help} />{/if}
  </div>
  <div class={list ? 'list' : 'segments'}>
    {#each options as option (option.value)}
      <label>
        <input type="radio" name={id} {disabled} checked={option.value === value} onchange={() => set(option.value)} />
        <span>
          {option.label}
          {#if option.description}<small class="muted">{option.description}</small>{/if}
        </span>
      </label>
    {/each}
  </div>
  {#if error}<p class="error" role="alert">{error}</p>{:else if hint}<p class="muted">{hint}</p>{/if}
</div>

<style>
  .choice {
    position: relative;
    display: grid;
    gap: 3px;
  }
  .label {
    display: flex;
    align-items: center;
    gap: 2px;
    font-size: var(--text-sm);
    font-weight: 500;
  }
  label {
    position: relative;
    border: 1px solid transparent;
    border-radius: var(--radius);
  }
  .segments {
    display: flex;
    padding: 2px;
    border-radius: calc(var(--radius) + 2px);
    background: var(--hover);
  }
  .segments label {
    flex: 1 1 auto;
    padding: 3px var(--space-2);
    color: var(--text-muted);
    font-size: var(--text-sm);
    font-weight: 500;
    text-align: center;
  }
  .segments input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    border-radius: inherit;
    appearance: none;
  }
  input:enabled {
    cursor: pointer;
  }
  .segments label:has(:checked) {
    border-color: var(--accent);
    background: var(--surface);
    color: var(--accent);
  }
  .list {
    display: grid;
    gap: var(--space-1);
  }
  .list label {
    display: flex;
    gap: var(--space-2);
    padding: 6px var(--space-2);
    border-color: var(--border);
  }
  .list label:has(:checked) {
    border-color: var(--accent);
    background: var(--accent-soft);
  }
  .list input {
    flex: none;
    margin: 3px 0 0;
  }
  small,
  p {
    display: block;
    font-size: var(--text-xs);
  }
  .error {
    color: var(--danger);
  }
</style>
