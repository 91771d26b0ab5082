<script lang="ts">
  import type { TypedCounts } from '../../project/schemas/drafts';
  import NumberField from '../ui/NumberField.svelte';

  interface Props {
    /** Opens both labels, as in "Control responders". */
    arm: string;
    counts: TypedCounts;
    error: (field: keyof TypedCounts) => string | undefined;
    onchange: (field: keyof TypedCounts, value: number | null) => void;
  }

  let { arm, counts, error, onchange }: Props = $props();
</script>

<div class="pair">
  {#each ['responders', 'patients'] as const as field (field)}
    <NumberField
      label="{arm} {field}"
      kind="whole"
      value={counts[field]}
      error={error(field)}
      onchange={(value) => onchange(field, value)}
      onclear={() => onchange(field, null)}
    />
  {/each}
</div>
