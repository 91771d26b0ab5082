import { levelKey } from '../../engine/inputs/history';
import { isAmbiguous, numberText, provenMarks, readings } from '../../tables/cells/numbers';
import { isMissing, literalText, oneLine, tidy } from '../../tables/cells/text';
import { readNumber } from '../ui/read-number';
import { FIRST_FIELD, firstCovariate, readTyped } from './read-cells';
import { columnCount, columnHeads, refuseTooMany, toRow, type Sheet } from './sheet';

/** A number as it was understood, so that the user sees it; other text stays for the user to correct. */
function asRead(text: string, kind: 'whole' | 'decimal'): string {
  const reading = readNumber(numberText(text), kind);
  return 'value' in reading ? String(reading.value) : text;
}

export function entered(sheet: Sheet, row: number, column: number, typed: string): string {
  const covariate = sheet.covariates[column - firstCovariate(sheet)];
  const text = column === columnCount(sheet) - 2 ? tidy(typed) : oneLine(typed);
  const field = sheet.reader.entry.fields[column - FIRST_FIELD];
  if (field) return field.isOptional && isMissing(text) ? '' : asRead(text, field.kind);
  if (covariate && isMissing(text)) return '';
  if (covariate?.kind === 'numeric') return asRead(text, 'decimal');
  const level =
    covariate && sheet.rows.find(({ cells }, at) => at !== row && levelKey(cells[column]) === levelKey(text));
  return level?.cells[column] ?? literalText(text) ?? text;
}

/** Beside 48,8 a pasted 1.250 is over a thousand, as it is in an imported file. */
function settleMarks(sheet: Sheet, left: number, block: string[][]): string[][] {
  const heads = columnHeads(sheet, '');
  const numbers = block.map((texts) =>
    texts.map((text, at) => readings(heads[left + at]?.numeric ? numberText(text) : '')),
  );
  const [mark, other] = provenMarks(numbers.flat());
  if (!mark || other) return block;
  return block.map((texts, row) =>
    texts.map((text, at) => (isAmbiguous(numbers[row][at]) ? String(numbers[row][at][mark]?.value) : text)),
  );
}

/**
 * Writes a block of typed or pasted text from this cell on, adding rows as needed. A row left empty and unsaved goes.
 * `onconvert` hears of each value that was given in another form.
 */
export function enterCells(
  sheet: Sheet,
  top: number,
  left: number,
  block: string[][],
  onconvert?: (note: string) => void,
): Sheet {
  const rows = [...sheet.rows];
  settleMarks(sheet, left, block).forEach((texts, offset) => {
    const before = sheet.rows.at(top + offset);
    const cells = before ? [...before.cells] : Array<string>(columnCount(sheet)).fill('');
    texts.forEach((text, at) => {
      if (text !== cells[left + at]) cells[left + at] = entered(sheet, top + offset, left + at, text);
    });
    const { texts: fields, note } = sheet.reader.entry.enter(
      cells.slice(FIRST_FIELD, firstCovariate(sheet)),
      readTyped,
    );
    cells.splice(FIRST_FIELD, fields.length, ...fields);
    if (note) onconvert?.(`Row ${top + offset + 1}: ${note}`);
    rows[top + offset] = toRow(cells, sheet, { ...before, unconfirmed: false });
  });
  const kept = rows.filter(({ cells, sound }) => sound || cells.some(Boolean));
  refuseTooMany(kept.length);
  return { ...sheet, rows: kept };
}
