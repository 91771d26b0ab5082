<script lang="ts">
  import { tick } from 'svelte';
  import Dialog from '../ui/Dialog.svelte';
  import TextField from '../ui/TextField.svelte';
  import { MANUAL, renderPage, searchManual } from './manual';

  let { onclose }: { onclose: () => void } = $props();
  let search = $state('');
  let chosen = $state(MANUAL[0].id);
  let article = $state<HTMLElement>();

  const found = $derived(searchManual(search));
  const page = $derived(found.find(({ id }) => id === chosen) ?? found.at(0));

  async function show(id: string, anchor = ''): Promise<void> {
    chosen = id;
    await tick();
    article?.scrollTo(0, 0);
    article?.querySelector(`[data-heading="${CSS.escape(anchor)}"]`)?.scrollIntoView();
  }

  function followLinks(element: HTMLElement): void {
    element.addEventListener('click', (event) => {
      const link = (event.target as HTMLElement).closest('a');
      if (!link?.dataset.page) return;
      event.preventDefault();
      search = '';
      void show(link.dataset.page, link.dataset.anchor);
    });
  }
</script>

<Dialog title="Help" size="large" {onclose}>
  <div class="help">
    <div class="stack">
      <TextField label="Search the help" hideLabel type="search" placeholder="Search the help" bind:value={search} />
      <nav aria-label="Help pages">
        {#each found as { id, title } (id)}
          <button
            type="button"
            class="list-button"
            aria-current={id === page?.id ? 'page' : undefined}
            onclick={() => show(id)}
          >
            {title}
          </button>
        {/each}
      </nav>
    </div>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
    <article tabindex="0" aria-label={page?.title} bind:this={article} {@attach followLinks}>
      {#if page}
        <!-- eslint-disable-next-line svelte/no-at-html-tags -- The bundled manual, with any raw HTML escaped. -->
        {@html renderPage(page)}
      {:else}
        <p class="muted">No page holds all of these words. Try fewer.</p>
      {/if}
    </article>
  </div>
</Dialog>

<style>
  .help {
    display: grid;
    grid-template: minmax(0, 1fr) / 210px minmax(0, 1fr);
    gap: var(--space-5);
    height: calc(100vh - 132px);
  }
  nav {
    display: grid;
    overflow: auto;
  }
  button[aria-current] {
    background: var(--accent-soft);
    color: var(--accent);
    font-weight: 550;
  }
  article {
    padding-right: var(--space-4);
    overflow: auto;
    line-height: 1.6;
  }
  article :global {
    h3 {
      font-size: var(--text-xl);
    }
    h4 {
      margin-top: var(--space-5);
      font-size: var(--text-lg);
    }
    h5,
    h6 {
      margin: var(--space-4) 0 0;
      font-size: var(--text-md);
    }
    :is(p, ul, ol, pre, table) {
      margin: var(--space-2) 0;
    }
    img {
      max-width: 100%;
      border: 1px solid var(--border);
      border-radius: var(--radius);
    }
    pre {
      padding: var(--space-3);
      border-radius: var(--radius);
      background: var(--surface-sunken);
      white-space: pre-wrap;
    }
    table {
      border-collapse: collapse;
      font-size: var(--text-sm);
      font-variant-numeric: normal;
    }
    :is(th, td) {
      padding: var(--space-1) var(--space-3) var(--space-1) 0;
      border-bottom: 1px solid var(--border);
      vertical-align: top;
    }
    th:not([align]) {
      text-align: left;
    }
  }
</style>
