<!-- Lies over the active cell, unseen until typed in. Being a real field, it takes input methods and the clipboard. -->
<script lang="ts">
  import type { GridCursor } from './grid-cursor.svelte';

  let { cursor, label, invalid }: { cursor: GridCursor; label: string; invalid: boolean } = $props();

  function show(field: HTMLTextAreaElement): void {
    const text = cursor.draft ?? cursor.text;
    if (field.value !== text) field.value = text;
    if (cursor.draft === null) field.select();
    else if (field.selectionEnd - field.selectionStart === text.length) field.selectionStart = text.length;
  }
</script>

<textarea
  rows="1"
  spellcheck="false"
  aria-label={label}
  aria-invalid={invalid}
  aria-describedby="trial-grid-keys"
  readonly={!cursor.editable}
  class:typing={cursor.draft !== null}
  oninput={(event) => (cursor.draft = event.currentTarget.value)}
  onfocus={(event) => show(event.currentTarget)}
  onblur={() => cursor.commit()}
  {@attach show}></textarea>

<style>
  textarea {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    padding: 4px var(--space-2);
    overflow: hidden;
    border: 0;
    outline: 2px solid var(--accent);
    outline-offset: -2px;
    background: var(--surface);
    opacity: 0;
    text-align: inherit;
    white-space: pre;
    pointer-events: none;
    resize: none;
  }
  .typing {
    opacity: 1;
    pointer-events: auto;
  }
</style>
