export type NumberKind = 'whole' | 'decimal' | 'percent';
export type Reading = { value: number } | { error: string } | { blank: true };

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}(?:(?: \d{3})+|(?:,\d{3}){2,}|(?:,\d{3})+(?=\.))(\.\d+)?$/;
const THOUSANDS_OR_DECIMALS = /^[+-]?[1-9]\d{0,2}([,.])\d{3}$/;
const FRACTION = /^(\d+(?:\.\d+)?) ?\/ ?(\d+(?:\.\d+)?)$/;

/** Removes the float noise of scaling by 100, such as 7.000000000000001. */
const tidy = (value: number): number => Number(value.toPrecision(15));

/** Reads what was typed into a field. Text with two possible meanings is refused, never guessed at. */
export function readNumber(typed: string, kind: NumberKind): Reading {
  let text = typed.normalize('NFKC').replace('−', '-').trim();
  if (text === '') return { blank: true };
  if (kind === 'percent') text = text.replace(/\s*%$/, '');

  const separator = THOUSANDS_OR_DECIMALS.exec(text)?.[1];
  if (separator === ',' || (separator === '.' && kind === 'whole')) {
    const [large, small] = [text.replace(separator, ''), Number(text.replace(',', '.'))];
    return { error: `“${text}” could mean ${large} or ${small}. Type the one that you mean.` };
  }

  const fraction = kind === 'decimal' ? FRACTION.exec(text) : null;
  const plain = GROUPED.test(text) ? text.replace(/[ ,]/g, '') : text.replace(',', '.');
  const value = fraction ? Number(fraction[1]) / Number(fraction[2]) : PLAIN.test(plain) ? Number(plain) : NaN;
  if (!Number.isFinite(value)) {
    return { error: `“${typed.trim()}” is not a number. Type digits, as in ${kind === 'whole' ? '75' : '12.5'}.` };
  }
  return { value: kind === 'percent' ? tidy(value / 100) : value };
}

export function showNumber(value: number | null, kind: NumberKind): string {
  if (value === null || Number.isNaN(value)) return '';
  return String(tidy(kind === 'percent' ? 100 * value : value));
}
