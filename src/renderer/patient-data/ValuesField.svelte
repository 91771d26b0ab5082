<!-- Some of a variable's values. -->
<script lang="ts">
  import { sameLevel } from '../../tables/patients/suggestions';
  import Checkbox from '../ui/Checkbox.svelte';

  interface Props {
    label: string;
    /** Null when there are too many to list. */
    levels: string[] | null;
    values: string[];
    onchange: (values: string[]) => void;
  }

  let { label, levels, values, onchange }: Props = $props();

  // A chosen value that the file lacks stays in view, so that it can be unticked.
  const shown = $derived([
    ...(levels ?? []),
    ...values.filter((value) => !levels?.some((level) => sameLevel(level, value))),
  ]);
</script>

<fieldset>
  <legend>{label}</legend>
  <div class="values">
    {#each shown as level (level)}
      <Checkbox
        label={level || '(blank)'}
        checked={values.some((value) => sameLevel(value, level))}
        onchange={(ticked) =>
          onchange(ticked ? [...values, level] : values.filter((value) => !sameLevel(value, level)))}
      />
    {:else}
      <span class="muted small">{levels ? 'No values yet' : 'Too many different values to list'}</span>
    {/each}
  </div>
</fieldset>

<style>
  legend {
    margin-bottom: 3px;
    padding: 0;
    font-size: var(--text-sm);
    font-weight: 500;
  }
  .values {
    position: relative;
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px var(--space-4);
    min-height: var(--control-height);
    max-height: 120px;
    padding-inline: 3px;
    overflow: auto;
    overflow-wrap: anywhere;
  }
</style>
