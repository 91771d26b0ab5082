<script lang="ts">
  import { call } from '../../ipc/client';
  import { currentBasis, lockedVersion } from '../../project/workflow/lookup';
  import {
    availableStages,
    REPORT_AUDIENCES,
    REPORT_FORMATS,
    REPORT_TITLES,
    type ReportStage,
  } from '../../presentation/report-kinds';
  import { project } from '../state/project.svelte';
  import ExportRow from './ExportRow.svelte';

  let { stages }: { stages: readonly ReportStage[] } = $props();
  const available = $derived(availableStages(project.state));
  const version = $derived(lockedVersion(project.state));
  const twoStage = $derived(currentBasis(project.state).plan.design.nStage1 !== null);

  function describe(stage: ReportStage): string {
    if (!available.includes(stage))
      return `Available once the ${stage === 'final' ? stage : 'interim'} analysis is recorded.`;
    if (stage !== 'design') return REPORT_AUDIENCES[stage];
    return `${REPORT_AUDIENCES[stage]} ${twoStage ? 'The sponsor’s version: it has no table that decodes the open memo. ' : ''}${version ? `It describes plan version ${version.version}.` : 'The plan is not locked yet.'}`;
  }
</script>

{#each stages as stage (stage)}
  <ExportRow
    title={REPORT_TITLES[stage]}
    text={describe(stage)}
    formats={REPORT_FORMATS}
    disabled={!available.includes(stage)}
    write={(format) => call('export.report', { stage, format })}
  />
  {#if stage === 'design' && twoStage}
    <ExportRow
      title="Full version"
      text="The design report with every table. Not for the trial team: with the open memo, it reveals the interim controls’ outcome."
      formats={REPORT_FORMATS}
      write={(format) => call('export.report', { stage, format, full: true })}
    />
  {/if}
  {#if stage === 'design' && project.state.pendingChanges.length > 0}
    <ExportRow
      title="Design report of the draft amendment"
      text="The plan with the changes that are not yet recorded."
      formats={REPORT_FORMATS}
      write={(format) => call('export.report', { stage, format, draft: true })}
    />
  {/if}
{/each}
