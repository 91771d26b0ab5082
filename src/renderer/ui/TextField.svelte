<script lang="ts">
  import type { FieldProps } from './field';
  import Field from './Field.svelte';

  interface Props extends FieldProps {
    value: string;
    type?: 'text' | 'date' | 'password' | 'search';
    multiline?: boolean;
    placeholder?: string;
    onchange?: (value: string) => void;
  }

  let { value = $bindable(), type = 'text', multiline = false, placeholder, onchange, ...field }: Props = $props();

  function set(typed: string): void {
    if (onchange) onchange(typed);
    else value = typed;
  }
</script>

<Field {...field}>
  {#snippet children(attributes)}
    {#if multiline}
      <textarea {...attributes} {placeholder} bind:value={() => value, set}></textarea>
    {:else}
      <input
        {...attributes}
        {type}
        {placeholder}
        max={type === 'date' ? '9999-12-31' : undefined}
        autocomplete="off"
        bind:value={() => value, set}
      />
    {/if}
  {/snippet}
</Field>

<style>
  textarea {
    field-sizing: content;
    min-height: 3.2lh;
    max-height: 14lh;
    resize: none;
  }
</style>
