<!-- A task's result, or its progress, or why there is none. The previous result fades while the next is calculated. -->
<script lang="ts" generics="Name extends TaskName">
  import type { Snippet } from 'svelte';
  import type { TaskName, TaskOutputs } from '../../engine/tasks';
  import type { CheckedTaskInput, EngineTask } from '../state/engine-task.svelte';
  import { messagesOf } from '../state/problems';
  import Button from './Button.svelte';
  import Notice from './Notice.svelte';
  import Progress from './Progress.svelte';
  import Stale from './Stale.svelte';

  interface Props {
    task: EngineTask<Name>;
    /** What the progress bar says. */
    label?: string;
    /** Gets the result and the input that gave it. Word the result from that input, not from the form. */
    children?: Snippet<[TaskOutputs[Name], CheckedTaskInput<Name>]>;
  }

  let { task, label, children }: Props = $props();
  const running = $derived(task.status === 'running');
</script>

{#snippet again()}<Button small onclick={() => task.retry()}>Calculate again</Button>{/snippet}

{#if task.status === 'failed'}
  <Notice
    tone="warning"
    title="There is no result yet"
    messages={messagesOf(task.problems)}
    actions={task.canRetry ? again : undefined}
  />
{:else if task.status === 'cancelled'}
  <Notice title="The calculation was cancelled" actions={again} />
{:else if task.status !== 'idle'}
  <div class="task" class:running aria-busy={running}>
    {#if running}
      <div class="progress"><Progress {label} done={task.progress} oncancel={() => task.cancel()} /></div>
    {/if}
    {#if task.reply}
      <Stale stale={running}>{@render children?.(task.reply.output, task.reply.input)}</Stale>
    {/if}
  </div>
{/if}

<style>
  .task {
    min-width: 0;
  }
  .running {
    min-height: 48px;
  }
  .progress {
    position: sticky;
    top: 0;
    z-index: 2;
    height: 0;
  }
</style>
