<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { onMount } from 'svelte';
  import { call } from '../../ipc/client';
  import type { RecentProject } from '../../ipc/contract';
  import { session } from '../shell/session.svelte';
  import { attempt } from '../state/action.svelte';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';

  let recent = $state.raw<RecentProject[] | null>(null);
  const day = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium' });

  onMount(() => void attempt(async () => (recent = await call('recent.list'))));
</script>

<Card title="Recent projects">
  {#if recent?.length}
    <ul>
      {#each recent as file (file.handle)}
        <li>
          <button type="button" class="list-button" onclick={() => session.open(file)}>
            <span>{file.name}</span>
            <span class="muted folder" title={file.folder}>{file.folder}</span>
            <time class="muted" datetime={file.openedAt}>{day.format(new Date(file.openedAt))}</time>
          </button>
          <Button
            variant="ghost"
            small
            icon={X}
            label="Remove from this list"
            onclick={() => attempt(async () => (recent = await call('recent.forget', { handle: file.handle })))}
          />
        </li>
      {/each}
    </ul>
  {:else if recent}
    <p class="muted small">Projects that you open are listed here. If SPx is new to you, try the example first.</p>
  {/if}
</Card>

<style>
  ul {
    max-height: 200px;
    margin: 0 calc(-1 * var(--space-2));
    padding: 0;
    overflow: auto;
  }
  li {
    display: flex;
    align-items: center;
  }
  button {
    display: grid;
    flex: 1;
    grid-template-columns: fit-content(55%) minmax(0, 1fr) auto;
    align-items: baseline;
    gap: var(--space-3);
  }
  span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .folder,
  time {
    font-size: var(--text-xs);
  }
</style>
