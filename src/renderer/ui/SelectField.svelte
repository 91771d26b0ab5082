<script lang="ts" generics="Value extends string">
  import type { FieldProps, Option } from './field';
  import Field from './Field.svelte';

  interface Props extends FieldProps {
    value: Value;
    options: readonly Option<Value>[];
    onchange?: (value: Value) => void;
  }

  let { value = $bindable(), options, onchange, ...field }: Props = $props();

  function set(chosen: Value): void {
    if (onchange) onchange(chosen);
    else value = chosen;
  }
</script>

<Field {...field}>
  {#snippet children(attributes)}
    <select {...attributes} bind:value={() => value, set}>
      {#each options as option (option.value)}
        <option value={option.value}>{option.label}</option>
      {/each}
    </select>
  {/snippet}
</Field>

<style>
  select {
    padding-left: var(--space-1);
    text-overflow: ellipsis;
  }
</style>
