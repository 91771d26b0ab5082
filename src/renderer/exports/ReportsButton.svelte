<!-- Offers a step's reports, and its records' scripts, where they arise. -->
<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import type { AnalysisRecord } from '../../project/schemas/records';
  import type { ReportStage } from '../../presentation/report-kinds';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import ReportRows from './ReportRows.svelte';
  import ScriptRows from './ScriptRows.svelte';

  let { stages, records = [] }: { stages: readonly ReportStage[]; records?: readonly AnalysisRecord[] } = $props();
  let open = $state(false);
</script>

<Button icon={FileText} onclick={() => (open = true)}>Reports…</Button>

{#if open}
  <Dialog title="Save a report" size="medium" onclose={() => (open = false)}>
    <ReportRows {stages} />
    <ScriptRows {records} />
  </Dialog>
{/if}
