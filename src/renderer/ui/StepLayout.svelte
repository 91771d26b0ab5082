<!-- A step's page: inputs on the left, results on the right, each scrolling by itself. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    description?: string;
    /** The width of the inputs, as a CSS grid track. */
    inputsWidth?: string;
    /** When this changes, the panes scroll back to the top. */
    view?: unknown;
    actions?: Snippet;
    /** Notices that concern the whole step. */
    banner?: Snippet;
    inputs?: Snippet;
    /** The results. */
    children: Snippet;
    footer?: Snippet;
  }

  const STOPS = 'aside [aria-current]:not([aria-current=false]), .step .pane';

  let { title, description, inputsWidth = '340px', view, actions, banner, inputs, children, footer }: Props = $props();
  const shownView = $derived(view);

  /** The keyboard carries on from a new page's heading, unless one of its fields has taken the focus. */
  function takeFocus(heading: HTMLElement): void {
    if (document.activeElement === document.body) heading.focus();
  }

  /** F6 goes from pane to pane, as in other desktop programs, and spares the Tab key a pane's many fields. */
  function nextPane(event: KeyboardEvent): void {
    if (event.key !== 'F6' || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    const stops = [...document.querySelectorAll<HTMLElement>(STOPS)];
    const at = stops.findLastIndex((stop) => stop === document.activeElement || precedesFocus(stop));
    stops.at((at + (event.shiftKey ? -1 : 1)) % stops.length)?.focus();
  }

  function precedesFocus(stop: HTMLElement): boolean {
    return Boolean(
      stop.compareDocumentPosition(document.activeElement ?? document.body) & Node.DOCUMENT_POSITION_FOLLOWING,
    );
  }

  function toTop(pane: HTMLElement): void {
    if (shownView !== undefined) pane.scrollTop = 0;
  }
</script>

<svelte:window onkeydown={nextPane} />

<div class="step">
  <header>
    <h1 tabindex="-1" {@attach takeFocus}>{title}</h1>
    <p class="muted small" title={description}>{description}</p>
    {#if actions}<div class="row">{@render actions()}</div>{/if}
  </header>
  {#if banner}<div class="banner">{@render banner()}</div>{/if}
  <div class="panes" style:grid-template-columns={inputs ? `${inputsWidth} minmax(0, 1fr)` : 'minmax(0, 1fr)'}>
    {#if inputs}
      <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
      <section class="pane inputs stack" aria-label="Inputs" tabindex="0" {@attach toTop}>{@render inputs()}</section>
    {/if}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
    <section class="pane stack" aria-label="Results" tabindex="0" {@attach toTop}>{@render children()}</section>
  </div>
  {#if footer}<footer class="row">{@render footer()}</footer>{/if}
</div>

<style>
  .step {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  header {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-3);
    height: 52px;
    padding: 0 var(--space-4);
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }
  h1 {
    flex: none;
  }
  header p {
    flex: 1;
    overflow: hidden;
    padding-top: 3px;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  header .row {
    flex: none;
  }
  .banner > :global(.notice) {
    padding-inline: var(--space-4);
    border-width: 0 0 1px;
    border-radius: 0;
  }
  .panes {
    display: grid;
    flex: 1;
    grid-template-rows: minmax(0, 1fr);
    min-height: 0;
  }
  .pane {
    position: relative;
    padding: var(--space-4);
    overflow: auto;
    outline-offset: -2px;
  }
  .pane > :global(*) {
    flex-shrink: 0;
  }
  .inputs {
    border-right: 1px solid var(--border);
    background: var(--surface);
  }
  footer {
    justify-content: flex-end;
    padding: var(--space-2) var(--space-4);
    border-top: 1px solid var(--border);
    background: var(--surface);
  }
</style>
