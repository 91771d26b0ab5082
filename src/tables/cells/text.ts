const MISSING =
  /^(|#?n\/a|n\.? ?[ard]\.?|n\/r|k\. ?a\.|nan|null|<na>|\\n|\.{1,3}|…|[-–—]+|\?+|missing|not (reported|available|applicable|stated))$/i;

const TOTAL =
  /^((grand|sub|overall)[ -]?)?(totals?|totale|totaal|totalt|sum|summe|suma|somme|gesamt|insgesamt|overall|pooled|combined|all|mean|average|median|итого|всего|合计|合計|总计)( (of )?(all )?(trials|studies|patients|controls|events))?( ?\(.*\))?[ :*]*$/i;

/** Removes stray and invisible spaces. Line breaks within the text stay. */
export function tidy(text: string): string {
  return (
    text
      .normalize('NFC')
      .replace(/\r\n?/g, '\n')
      .replace(/[\u200b\u200e\u200f\u2060\ufeff\u00ad]/g, '')
      // eslint-disable-next-line no-control-regex -- a terminal's colour codes
      .replace(/\u001b\[[\d;]*m/g, '')
      // eslint-disable-next-line no-control-regex -- control characters are what is removed
      .replace(/(?:[^\S\n]|[\u0000-\u0009\u000b-\u001f])+/g, ' ')
      .trim()
  );
}

export const oneLine = (text: string): string => tidy(text).replace(/ ?\n\s*/g, ' ');

const PLAIN = '0123456789abcdefghijklmnoprstuvwxyz';
const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ';

/** A footnote mark, for patterns. */
export const MARK = `[*†‡§¶‖${RAISED}]`;

/** Superscript text in characters that stay raised. What has no such character, such as a comma, is dropped. */
export const raised = (text: string): string =>
  text.toLowerCase().replace(/[^*†‡§¶\s]/gu, (character) => RAISED[PLAIN.indexOf(character)] ?? '');

export const isBlank = (text: string): boolean => !/[^\s\u200b\ufeff]/.test(text);

export const isMissing = (text: string): boolean => MISSING.test(oneLine(text));

export const isTotalLabel = (text: string): boolean => TOTAL.test(oneLine(text));

function wouldBeInterpreted(text: string): boolean {
  const bare = text.replace(/^'+/, '');
  return bare !== '' && (isMissing(bare) || isTotalLabel(bare) || /^[=+\-@]/.test(bare) || oneLine(bare) !== bare);
}

/**
 * As in a spreadsheet, a leading apostrophe means "take this as it stands": '=x, 'NA, 'Total. Before ordinary text,
 * as in 't Hart, it is part of the text.
 */
export function literalText(text: string): string | null {
  return text.startsWith("'") && wouldBeInterpreted(text) ? text.slice(1) : null;
}

/** The inverse of `readText`. Guarding formulas is left to the writer of each format. */
export function escapeText(text: string): string {
  const onlyFormula = /^[=+\-@]/.test(text) && !isMissing(text) && oneLine(text) === text;
  return wouldBeInterpreted(text) && !onlyFormula ? `'${text}` : text;
}

export const readText = (text: string): string => literalText(text) ?? oneLine(text);
