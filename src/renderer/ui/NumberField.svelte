<script lang="ts">
  import { untrack } from 'svelte';
  import type { FieldProps } from './field';
  import Field from './Field.svelte';
  import { readNumber, showNumber, type NumberKind } from './read-number';

  interface Props extends FieldProps {
    /** With `kind="percent"` this is a proportion, shown as a percentage. */
    value: number | null;
    kind?: NumberKind;
    unit?: string;
    placeholder?: string;
    /** Gets NaN for text that cannot be read, so that the last good number is never used in its place. */
    onchange: (value: number) => void;
    /** Makes the field optional: called, in place of `onchange`, when it is emptied. */
    onclear?: () => void;
  }

  let { value, kind = 'decimal', unit, placeholder, onchange, onclear, error, hint, ...field }: Props = $props();

  let text = $state('');
  let edited = $state(false);
  let sent: number | null | undefined;
  const current = $derived(value);
  const reading = $derived(readNumber(text, kind));
  const suffix = $derived(unit ?? (kind === 'percent' ? '%' : ''));
  /** Someone who thinks in proportions may type 0.3 for 30%. */
  const caution = $derived(
    edited && kind === 'percent' && 'value' in reading && reading.value !== 0 && Math.abs(reading.value) < 0.01
      ? `Read as ${showNumber(reading.value, kind)}%, not ${showNumber(100 * reading.value, kind)}%.`
      : undefined,
  );

  // What is being typed ("0.", "1e") stays as it is; only a value from elsewhere replaces it.
  $effect.pre(() => {
    if (Object.is(current, sent)) return;
    sent = current;
    text = showNumber(
      current,
      untrack(() => kind),
    );
    edited = false;
  });

  function type(typed: string): void {
    text = typed;
    edited = true;
    const read = readNumber(typed, kind);
    sent = 'value' in read ? read.value : 'blank' in read && onclear ? null : NaN;
    if (sent === null) onclear?.();
    else onchange(sent);
  }

  function showAsRead(): void {
    if ('value' in reading) text = showNumber(reading.value, kind);
  }
</script>

<Field {...field} error={'error' in reading ? reading.error : error} hint={caution ?? hint}>
  {#snippet children(attributes)}
    <div class="box">
      <input
        {...attributes}
        inputmode={kind === 'whole' ? 'numeric' : 'decimal'}
        autocomplete="off"
        {placeholder}
        style:padding-right={suffix ? `min(50%, ${suffix.length + 2}ch)` : undefined}
        bind:value={() => text, type}
        onblur={showAsRead}
      />
      {#if suffix}<span class="muted small">{suffix}</span>{/if}
    </div>
  {/snippet}
</Field>

<style>
  .box {
    position: relative;
  }
  span {
    position: absolute;
    top: 50%;
    right: var(--space-2);
    max-width: 45%;
    overflow: hidden;
    translate: 0 -50%;
    text-overflow: ellipsis;
    white-space: nowrap;
    pointer-events: none;
  }
</style>
