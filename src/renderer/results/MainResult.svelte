<!-- An analysis's conclusion and posteriors. The numbers are those given; only the curves are calculated here. -->
<script lang="ts">
  import type { AnalysisInput } from '../../engine/inputs/tasks';
  import type { Analysis, AnalysisCurves } from '../../engine/results/analysis';
  import { analysisFindings } from '../../report/results/analysis';
  import type { Enrolment } from '../../report/results/stage2';
  import { engineTask } from '../state/engine-task.svelte';
  import Card from '../ui/Card.svelte';
  import DataTable from '../ui/DataTable.svelte';
  import FindingView from '../ui/FindingView.svelte';
  import Notice from '../ui/Notice.svelte';
  import Stale from '../ui/Stale.svelte';
  import Stats from '../ui/Stats.svelte';
  import TaskResult from '../ui/TaskResult.svelte';
  import { keyFigures } from './key-figures';

  interface Props {
    input: AnalysisInput;
    analysis: Analysis;
    enrolment?: Enrolment;
  }

  let { input, analysis, enrolment }: Props = $props();
  const curves = engineTask('analysisCurves', () => input);

  // The last whole result stays, faded, until the next one's curves arrive: new numbers never label old curves.
  let last: { input: AnalysisInput; analysis: Analysis; curves: AnalysisCurves | null } | undefined;
  const shown = $derived.by(() => {
    if (curves.status !== 'running' || !last?.curves) last = { input, analysis, curves: curves.result };
    return last;
  });
  const [lead, ...others] = $derived(analysisFindings(shown.input, shown.analysis, shown.curves, enrolment));
  /** A conclusion without a chart of its own leaves its table until after the charts. */
  const later = $derived(lead.charts.length === 0 ? lead.tables : []);
  const warnings = $derived(shown.analysis.warnings.map(({ message }) => message));
</script>

<Stale stale={curves.status === 'running' && shown.curves !== null}>
  <FindingView lead finding={later.length > 0 ? { ...lead, tables: [] } : lead}>
    <Stats items={keyFigures(shown.input, shown.analysis)} />
    {#if warnings.length > 0}<Notice tone="warning" messages={warnings} />{/if}
  </FindingView>
  {#if !shown.curves}<TaskResult task={curves} label="Drawing the posteriors" />{/if}
  <div class="cards">
    {#each others as finding (finding.id)}
      <div class:whole={finding.id === 'arms'}><FindingView {finding} /></div>
    {/each}
  </div>
  {#each later as table (table.id)}<Card><DataTable {table} /></Card>{/each}
</Stale>

<style>
  .cards {
    display: flex;
    flex-wrap: wrap;
    align-items: stretch;
  }
  .cards > div {
    display: grid;
    flex: 1 1 440px;
    min-width: 0;
  }
  .cards > .whole {
    flex-basis: 100%;
  }
</style>
