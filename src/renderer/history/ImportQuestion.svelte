<script lang="ts">
  import { capitalise } from '../../core/format';
  import type { ImportOptions } from '../../tables/history/import-options';
  import type { Question } from '../../tables/history/import-preview';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import NumberField from '../ui/NumberField.svelte';

  let { question, onanswer }: { question: Question; onanswer: (answer: ImportOptions) => void } = $props();
  const { message, choices, row, takesCount } = $derived(question);

  /** The option that the choices set, which is named after what is counted. */
  const counted = $derived(Object.keys(choices[0].answer)[0]);

  let count = $state(NaN);
</script>

<Notice tone="warning" messages={[message]}>
  <div class="row choices">
    {#each choices as { label, answer }, index (index)}<Button small onclick={() => onanswer(answer)}>
        {label}
      </Button>{/each}
    {#if takesCount && row}
      <div class="count">
        <NumberField
          label="{capitalise(counted)} in row {row}"
          hideLabel
          kind="whole"
          placeholder="Another count"
          value={count}
          onchange={(typed) => (count = typed)}
        />
      </div>
      <Button
        small
        disabled={!Number.isInteger(count) || count < 0}
        onclick={() => onanswer({ [counted]: { [row]: count } })}
      >
        Use this count
      </Button>
    {/if}
  </div>
</Notice>

<style>
  .choices {
    margin-top: 2px;
  }
  /* A choice shows its values, and may be longer than a line. */
  .choices :global(button) {
    max-width: 100%;
    text-align: left;
    white-space: normal;
  }
  .count {
    width: 130px;
  }
</style>
