<script lang="ts">
  import CircleHelp from '@lucide/svelte/icons/circle-question-mark';

  /** `text` is usually an entry of the glossary. */
  let { about, text }: { about: string; text: string } = $props();
  const id = $props.id();
</script>

<button type="button" popovertarget={id} aria-label="Explain" title="About: {about}" style:anchor-name="--{id}">
  <CircleHelp size={13} aria-hidden="true" />
</button>
<span {id} popover="auto" role="note" style:position-anchor="--{id}">{text}</span>

<style>
  button {
    display: inline-grid;
    flex: none;
    place-items: center;
    width: 18px;
    height: 18px;
    padding: 0;
    border: 0;
    border-radius: 50%;
    background: none;
    color: var(--text-muted);
    vertical-align: middle;
    cursor: help;
  }
  button:hover {
    color: var(--accent);
  }
  span {
    inset: auto;
    top: anchor(bottom);
    left: anchor(left);
    position-try-fallbacks:
      flip-block,
      flip-inline,
      flip-block flip-inline;
    width: 310px;
    margin: var(--space-1) 0;
    padding: var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
    background: var(--surface);
    box-shadow: var(--shadow-lg);
    color: var(--text);
    font: 400 var(--text-sm) / 1.5 var(--font);
    text-align: left;
    white-space: normal;
  }
</style>
