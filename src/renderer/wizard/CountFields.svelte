<script lang="ts">
  import type { TypedCounts } from '../../project/schemas/drafts';
  import type { OutcomeWords } from '../../project/workflow/outcome-words';
  import NumberField from '../ui/NumberField.svelte';

  interface Props {
    /** Opens both labels, as in "Control responders". */
    arm: string;
    words: OutcomeWords;
    counts: TypedCounts;
    error: (field: keyof TypedCounts) => string | undefined;
    onchange: (field: keyof TypedCounts, value: number | null) => void;
  }

  let { arm, words, counts, error, onchange }: Props = $props();
</script>

<div class="pair">
  {#each ['responders', 'patients'] as const as field (field)}
    <NumberField
      label="{arm} {field === 'responders' ? words.many : field}"
      kind="whole"
      value={counts[field]}
      error={error(field)}
      onchange={(value) => onchange(field, value)}
      onclear={() => onchange(field, null)}
    />
  {/each}
</div>
