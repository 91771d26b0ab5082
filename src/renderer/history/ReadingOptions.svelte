<!-- How a file is turned into cells. Each list opens with what was detected. -->
<script lang="ts">
  import { DECIMAL_MARKS, DELIMITERS, type ReadOptions } from '../../tables/source';
  import type { Option } from '../ui/field';
  import SelectField from '../ui/SelectField.svelte';

  interface Props {
    options: ReadOptions;
    /** Null while the file has not been read. */
    found: { sheets: string[]; sheet: string | null; delimiter?: string | null; encoding?: string | null } | null;
    /** Which of the lists apply. */
    show: { delimiter: boolean; encoding: boolean; decimal: boolean };
    onchange: (answer: ReadOptions) => void;
  }

  let { options, found, show, onchange }: Props = $props();

  const ENCODINGS = {
    'utf-8': 'Unicode (UTF-8)',
    'windows-1252': 'Western European',
    'windows-1250': 'Central European',
    'windows-1251': 'Cyrillic',
    'windows-1253': 'Greek',
    'windows-1254': 'Turkish',
    'windows-1255': 'Hebrew',
    'windows-1256': 'Arabic',
    'windows-1257': 'Baltic',
    shift_jis: 'Japanese',
    gb18030: 'Chinese, simplified',
    big5: 'Chinese, traditional',
    cp949: 'Korean',
    macintosh: 'Mac Roman',
  };

  const named = <Value extends string>(values: readonly Value[]): Option<Value>[] =>
    values.map((value) => ({ value, label: value[0].toUpperCase() + value.slice(1) }));
  const detect = (chosen?: string, detected?: string | null): Option<''> => ({
    value: '',
    label: detected && !chosen ? `Detected: ${detected}` : 'Detect',
  });
</script>

{#if found && found.sheets.length > 1}
  <SelectField
    label="Sheet"
    value={options.sheet ?? found.sheet ?? ''}
    options={[
      ...(found.sheet ? [] : [{ value: '', label: 'Choose…' }]),
      ...found.sheets.map((value) => ({ value, label: value })),
    ]}
    onchange={(sheet) => onchange({ sheet: sheet || undefined })}
  />
{/if}
{#if show.delimiter}
  <SelectField
    label="Delimiter"
    value={options.delimiter ?? ''}
    options={[detect(options.delimiter, found?.delimiter), ...named(DELIMITERS)]}
    onchange={(delimiter) => onchange({ delimiter: delimiter || undefined })}
  />
{/if}
{#if show.encoding}
  <SelectField
    label="Encoding"
    value={options.encoding ?? ''}
    options={[
      detect(options.encoding, found?.encoding),
      ...Object.entries(ENCODINGS).map(([value, label]) => ({ value, label })),
    ]}
    onchange={(encoding) => onchange({ encoding: encoding || undefined })}
  />
{/if}
{#if show.decimal}
  <SelectField
    label="Decimal mark"
    value={options.decimal ?? ''}
    options={[detect(), ...named(DECIMAL_MARKS)]}
    onchange={(decimal) => onchange({ decimal: decimal || undefined })}
  />
{/if}
