<!-- One result as the reports tell it too: the sentence, then the charts, then the numbers. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { FINDING_TERMS } from '../help/finding-terms';
  import { chartHeight } from '../../presentation/charts/chart-definition';
  import type { Finding } from '../../presentation/results/finding';
  import Badge from './Badge.svelte';
  import Card from './Card.svelte';
  import ChartFigure from './ChartFigure.svelte';
  import DataTable from './DataTable.svelte';

  interface Props {
    finding: Finding;
    /** Sets the sentence large, for the main result of a page. */
    lead?: boolean;
    /** Goes between the sentences and the charts. */
    children?: Snippet;
    /** Puts the supporting sentences and the children beside the first chart, where there is room. */
    beside?: boolean;
  }

  const NARROW_TABLE = 4;
  const LEAST_HEIGHT = 300;

  let { finding, lead = false, children, beside = false }: Props = $props();
  const term = $derived(FINDING_TERMS[finding.id]);
  /** A narrow table stands beside the last chart, and ends where that does. */
  const chartsHeight = $derived(
    finding.charts.length > 0 ? Math.max(LEAST_HEIGHT, ...finding.charts.slice(-1).map(chartHeight)) : undefined,
  );
</script>

{#snippet words()}
  {#if !lead || finding.detail.length > 0}
    <div class="words">
      {#if !lead}<p>{finding.sentence}</p>{/if}
      {#each finding.detail as sentence, index (index)}<p class="muted small">{sentence}</p>{/each}
    </div>
  {/if}
  {@render children?.()}
{/snippet}

<Card title={finding.title} help={term && `${term.term}. ${term.text}`} headline={lead ? finding.sentence : undefined}>
  {#snippet actions()}
    {#if finding.tone === 'warning'}<Badge tone="warning">Take note</Badge>{/if}
  {/snippet}
  {#if !beside}{@render words()}{/if}
  {#if beside || finding.charts.length + finding.tables.length > 0}
    <div class="figures-grid">
      {#if beside}<div class="stack beside">{@render words()}</div>{/if}
      {#each finding.charts as chart, index (index)}<div>
          <ChartFigure {chart} caption={chart.title === finding.title ? chart.description : undefined} />
        </div>{/each}
      {#each finding.tables as table, index (index)}
        {@const wide = table.columns.length > NARROW_TABLE}
        <div class:wide>
          <DataTable
            {table}
            maxHeight={wide ? undefined : chartsHeight}
            caption={table.title === finding.title ? 'The numbers' : undefined}
          />
        </div>
      {/each}
    </div>
  {/if}
</Card>

<style>
  .words {
    display: grid;
    gap: 3px;
    margin-top: -6px;
  }
  /* Beside a chart there is height to spare: the figures come first, and the sentences at full size. */
  @container (width >= 824px) {
    .beside .words {
      order: 1;
      gap: var(--space-2);
      margin-top: 0;
    }
    .beside p {
      color: var(--text);
      font-size: var(--text-md);
    }
  }
  .figures-grid {
    container-type: inline-size;
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-3) var(--space-5);
  }
  .figures-grid > div {
    flex: 1 1 400px;
    min-width: 0;
  }
  .figures-grid > .wide {
    flex-basis: 100%;
  }
</style>
