<script lang="ts">
  import ExportProgress from './exports/ExportProgress.svelte';
  import Dialogs from './shell/Dialogs.svelte';
  import { session } from './shell/session.svelte';
  import Workspace from './shell/Workspace.svelte';
  import StartScreen from './start/StartScreen.svelte';
  import { project } from './state/project.svelte';
  import Progress from './ui/Progress.svelte';
  import Toasts from './ui/Toasts.svelte';
</script>

<!-- An edit made while another file opens would belong to neither. -->
<div class="app" inert={session.busy && project.isOpen}>
  {#if project.isOpen}
    {#key project.opened}<Workspace />{/key}
  {:else}
    <StartScreen />
  {/if}
</div>
{#if session.busy && !session.locked}<div class="opening"><Progress label="Opening" /></div>{/if}
<Dialogs />
<ExportProgress />
<Toasts />

<style>
  .app {
    height: 100%;
  }
  .opening {
    position: fixed;
    bottom: var(--space-5);
    left: calc(50% - 160px);
    width: 320px;
  }
</style>
