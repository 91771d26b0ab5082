<script lang="ts">
  import Bug from '@lucide/svelte/icons/bug';
  import type { Component } from 'svelte';
  import AuditStep from '../audit/AuditStep.svelte';
  import DesignStep from '../design/DesignStep.svelte';
  import FinalStep from '../final/FinalStep.svelte';
  import HistoryStep from '../history/HistoryStep.svelte';
  import InterimStep from '../interim/InterimStep.svelte';
  import PlanStep from '../plan/PlanStep.svelte';
  import { navigation, type View } from '../state/navigation.svelte';
  import { messagesOf, problemsOf } from '../state/problems';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import WhatIfView from '../what-if/WhatIfView.svelte';
  import FileBanners from './FileBanners.svelte';
  import Rail from './Rail.svelte';

  const VIEWS: Record<View, Component> = {
    history: HistoryStep,
    plan: PlanStep,
    design: DesignStep,
    interim: InterimStep,
    final: FinalStep,
    audit: AuditStep,
    'what-if': WhatIfView,
  };
  const Shown = $derived(VIEWS[navigation.view]);
</script>

<div class="workspace">
  <Rail />
  <main>
    <FileBanners />
    {#key navigation.view}
      <svelte:boundary onerror={(error) => console.error(error)}>
        <Shown />
        {#snippet failed(error, reset)}
          <EmptyState
            icon={Bug}
            title="This step cannot be shown"
            text="The project file is not affected. The fault was: {messagesOf(problemsOf(error)).join(' ')}"
          >
            <Button onclick={reset}>Try again</Button>
          </EmptyState>
        {/snippet}
      </svelte:boundary>
    {/key}
  </main>
</div>

<style>
  .workspace {
    display: grid;
    grid-template: minmax(0, 1fr) / 196px minmax(0, 1fr);
    height: 100%;
  }
  main {
    display: flex;
    flex-direction: column;
  }
</style>
