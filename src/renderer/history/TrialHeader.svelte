<script lang="ts">
  import type { ColumnHead } from './sheet';

  interface Props {
    columns: ColumnHead[];
    editable: boolean;
    oneditcovariate: (index: number) => void;
  }

  let { columns, editable, oneditcovariate }: Props = $props();
</script>

<thead>
  <tr aria-rowindex={1}>
    <th scope="col"><span class="visually-hidden">Row</span></th>
    {#each columns as { title, numeric, detail, covariate }, column (column)}
      <th scope="col" class:numeric {title}>
        {#if covariate !== undefined}
          <button
            type="button"
            disabled={!editable}
            title="Edit the covariate {title}"
            onclick={() => oneditcovariate(covariate)}
          >
            <span>{title}</span>
            <span class="detail">{detail}</span>
          </button>
        {:else if detail}
          <span>{title}</span> <span class="detail">{detail}</span>
        {:else}{title}{/if}
      </th>
    {/each}
  </tr>
</thead>

<style>
  th {
    position: sticky;
    z-index: 2;
    top: 0;
    height: 40px;
    padding: 0 var(--space-2);
    border-right: 1px solid var(--border);
    border-bottom: 1px solid var(--border-strong);
    background: var(--surface-sunken);
    font-weight: 600;
    text-align: left;
  }
  th:nth-child(-n + 2) {
    z-index: 3;
    left: 0;
  }
  th:nth-child(2) {
    left: var(--number-width);
  }
  th.numeric {
    text-align: right;
  }
  th:has(button) {
    padding: 0;
  }
  button {
    display: block;
    width: 100%;
    height: 39px;
    padding: 0 var(--space-2);
    border: 0;
    outline-offset: -2px;
    background: none;
    line-height: 1.25;
    text-align: inherit;
  }
  button:enabled:hover {
    background: var(--hover);
    cursor: pointer;
  }
  th,
  th span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  th span {
    display: block;
    line-height: 1.25;
  }
  .detail {
    color: var(--text-muted);
    font-size: var(--text-xs);
    font-weight: 400;
  }
</style>
