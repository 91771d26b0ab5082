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

  let {
    value = $bindable(),
    type = 'text',
    multiline = false,
    placeholder,
    onchange,
    hint,
    ...field
  }: Props = $props();

  /** The system decides whether the day or the month comes first, so the date is repeated in words. */
  const dateInWords = $derived(
    type === 'date' && value >= '1000'
      ? new Date(value).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' })
      : undefined,
  );

  function set(typed: string): void {
    if (onchange) onchange(typed);
    else value = typed;
  }
</script>

<Field {...field} hint={hint ?? dateInWords}>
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
