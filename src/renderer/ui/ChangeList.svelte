<script lang="ts">
  import type { Change } from '../../project/schemas/audit';
  import { NO_VALUE } from '../../core/format';
  import { textColumn } from '../../presentation/tables/table-definition';
  import DataTable from './DataTable.svelte';

  let { title, changes }: { title: string; changes: readonly Change[] } = $props();
</script>

<DataTable
  table={{
    id: 'changes',
    title,
    columns: ['What', 'Before', 'After'].map((label) => textColumn(label)),
    rows: changes.map(({ subject, before, after }) => ({ cells: [subject, before ?? NO_VALUE, after ?? NO_VALUE] })),
  }}
/>
