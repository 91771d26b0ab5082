<!-- Goes above a result: what was chosen with outcomes in view, and the results under the other choices. -->
<script lang="ts">
  import type { Analysis } from '../../engine/results/analysis';
  import type { Severity } from '../../project/workflow/disclosures/disclosure';
  import { disclosuresOf } from '../../project/workflow/disclosures/disclosures';
  import { otherAnalyses } from '../../project/workflow/other-analyses';
  import type { Analysed } from '../../project/workflow/proposed-record';
  import { project } from '../state/project.svelte';
  import Notice from '../ui/Notice.svelte';
  import OtherResult from './OtherResult.svelte';

  let { record }: { record: Analysed & { result: Analysis } } = $props();
  const disclosures = $derived(disclosuresOf(project.state, record));
  const [departures, warnings, notes] = $derived(
    (['departure', 'warning', 'note'] satisfies Severity[]).map((wanted) =>
      disclosures.filter(({ severity }) => severity === wanted).map(({ text }) => text),
    ),
  );
</script>

{#if departures.length > 0}<Notice tone="warning" title="Not pre-specified" messages={departures} />{/if}
{#each otherAnalyses(project.state, record) as other (other.id)}<OtherResult {record} {other} />{/each}
{#if warnings.length > 0}<Notice tone="warning" messages={warnings} />{/if}
{#if notes.length > 0}<Notice messages={notes} />{/if}
