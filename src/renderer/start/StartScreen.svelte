<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import BookOpen from '@lucide/svelte/icons/book-open';
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import { DEFAULT_ENDPOINT, ENDPOINT_NAMES } from '../../engine/endpoints/registry';
  import { dropFile } from '../../ipc/client';
  import { ENDPOINT_PRESENTATIONS } from '../../presentation/endpoints/registry';
  import AnalystFields from '../shell/AnalystFields.svelte';
  import Logo from '../shell/Logo.svelte';
  import { session } from '../shell/session.svelte';
  import { attempt } from '../state/action.svelte';
  import { navigation } from '../state/navigation.svelte';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import RecentProjects from './RecentProjects.svelte';

  const MADE_UP = ENDPOINT_NAMES.filter((name) => name !== DEFAULT_ENDPOINT.name);

  function drop(event: DragEvent): void {
    event.preventDefault();
    const file = event.dataTransfer?.files[0];
    if (file) void attempt(async () => session.open(await dropFile(file)));
  }
</script>

<svelte:window ondragover={(event) => event.preventDefault()} ondrop={drop} />

{#snippet tile(Icon: LucideIcon, title: string, text: string, onclick: () => void)}
  <button type="button" class="tile" {onclick}>
    <span class="icon"><Icon size={19} aria-hidden="true" /></span>
    <strong>{title}</strong>
    <span class="muted small">{text}</span>
  </button>
{/snippet}

<main>
  <div class="page">
    <header>
      <Logo size={56} />
      <div>
        <h1>SPx Workbench</h1>
        <p class="muted">Design and analyse trials that borrow from historical control arms.</p>
      </div>
    </header>

    <div class="tiles">
      {@render tile(FilePlus, 'New project', 'Start from your own historical trials.', () => (session.creating = true))}
      {@render tile(FolderOpen, 'Open…', 'Continue a project, or review an archive.', () => session.choose())}
      {@render tile(BookOpen, 'Try the example', 'Eleven adalimumab trials, with a plan ready to lock.', () =>
        session.example(false),
      )}
    </div>

    <div class="examples row small" role="group" aria-labelledby="made-up">
      <span id="made-up" class="muted">Made-up examples of other endpoints:</span>
      {#each MADE_UP as endpoint (endpoint)}
        <Button small onclick={() => session.example(false, endpoint)}>{ENDPOINT_PRESENTATIONS[endpoint].label}</Button>
      {/each}
    </div>

    <div class="lower">
      <RecentProjects />
      <Card title="Analyst">
        <AnalystFields />
        <p class="muted small">The audit trail names you. Both are needed to lock a plan or record an analysis.</p>
      </Card>
    </div>

    <footer class="row small">
      <span class="row muted">
        <ShieldCheck size={15} aria-hidden="true" />Works offline. Nothing leaves this machine.
      </span>
      <Button variant="ghost" small onclick={() => session.example(true)}>Completed example</Button>
      <Button variant="ghost" small onclick={() => (navigation.dialog = 'help')}>Help</Button>
      <Button variant="ghost" small onclick={() => (navigation.dialog = 'validate')}>Validate installation</Button>
      <Button variant="ghost" small onclick={() => (navigation.dialog = 'about')}>About</Button>
    </footer>
  </div>
</main>

<style>
  main {
    display: grid;
    height: 100%;
    padding: var(--space-5);
    overflow: auto;
    background: radial-gradient(90% 60% at 50% 0, var(--accent-soft), transparent);
  }
  .page {
    display: grid;
    gap: var(--space-4);
    width: min(860px, 100%);
    margin: auto;
  }
  header {
    display: flex;
    align-items: center;
    gap: var(--space-4);
    margin-bottom: var(--space-4);
  }
  h1 {
    font-size: var(--text-2xl);
    letter-spacing: -0.025em;
    line-height: 1.2;
  }
  header p {
    font-size: var(--text-lg);
  }
  .tiles,
  .lower {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: var(--space-4);
  }
  .lower > :global(:first-child) {
    grid-column: span 2;
  }
  .lower :global(.pair) {
    grid-template-columns: 1fr;
  }
  .tile {
    display: grid;
    align-content: start;
    gap: 2px;
    padding: var(--space-4);
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
    background: var(--surface);
    box-shadow: var(--shadow);
    text-align: left;
    cursor: pointer;
  }
  .tile:hover {
    border-color: var(--accent);
  }
  .tile strong {
    font-size: var(--text-lg);
  }
  .icon {
    display: grid;
    place-items: center;
    width: 38px;
    height: 38px;
    margin-bottom: var(--space-2);
    border-radius: var(--radius-lg);
    background: var(--accent-soft);
    color: var(--accent);
  }
  .examples {
    justify-content: end;
    margin-top: calc(-1 * var(--space-2));
  }
  footer span {
    margin-right: auto;
  }
</style>
