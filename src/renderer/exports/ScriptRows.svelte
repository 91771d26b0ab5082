<script lang="ts">
  import { call } from '../../ipc/client';
  import type { AnalysisRecord } from '../../project/schemas/records';
  import { recordName, supersededBy } from '../../project/workflow/lookup';
  import { project } from '../state/project.svelte';
  import ExportRow from './ExportRow.svelte';

  let { records }: { records: readonly AnalysisRecord[] } = $props();
</script>

{#each records as record (record.id)}
  <ExportRow
    title={recordName(record)}
    text="{supersededBy(project.state, record)
      ? 'Superseded. '
      : ''}The data and model, to check the result in R with JAGS."
    formats={['r']}
    write={() => call('export.script', { recordId: record.id })}
  />
{/each}
