import { levelKey } from '../../engine/inputs/history';
import { isAmbiguous, numberText, provenMarks, readings, settle } from '../../tables/cells/numbers';
import { isMissing, literalText, oneLine, tidy } from '../../tables/cells/text';
import { splitCountCell } from '../../tables/history/count-cell';
import { countsForRate, rateAgrees } from '../../tables/history/rates';
import { readNumber } from '../ui/read-number';
import { columnCount, FIRST_COVARIATE, PATIENTS, refuseTooMany, RESPONDERS, toRow, type Sheet } from './sheet';

/** A number as it was understood, so that the user sees it; other text stays for the user to correct. */
function asRead(text: string, kind: 'whole' | 'decimal'): string {
  const reading = readNumber(numberText(text), kind);
  return 'value' in reading ? String(reading.value) : text;
}

/** Turns "17/43", "17 (39.5%)" or "39.5%" into the two counts, if that can be done without doubt. */
function spreadResponders(cells: string[]): void {
  const parts = splitCountCell(cells[RESPONDERS]);
  if (!parts || parts.bare !== undefined) return;
  const patients = Number(asRead(parts.patients ?? cells[PATIENTS], 'whole') || NaN);
  const rate = parts.rate === undefined ? null : settle(readings(parts.rate), 'point');
  if (!Number.isInteger(patients) || /\.\d{3}/.test(`${parts.patients} ${parts.count}`)) return;
  const counts =
    rate && parts.count === undefined
      ? countsForRate(rate, 'percent', patients)
      : [Number(asRead(parts.count ?? '', 'whole'))];
  if (counts.length !== 1 || Number.isNaN(counts[0]) || (rate && !rateAgrees(rate, 'percent', counts[0], patients)))
    return;
  cells.splice(PATIENTS, 2, String(patients), String(counts[0]));
}

export function entered(sheet: Sheet, row: number, column: number, typed: string): string {
  const covariate = sheet.covariates[column - FIRST_COVARIATE];
  const text = column === columnCount(sheet) - 2 ? tidy(typed) : oneLine(typed);
  if (column === PATIENTS || column === RESPONDERS) return asRead(text, 'whole');
  if (covariate && isMissing(text)) return '';
  if (covariate?.kind === 'numeric') return asRead(text, 'decimal');
  const level =
    covariate && sheet.rows.find(({ cells }, at) => at !== row && levelKey(cells[column]) === levelKey(text));
  return level?.cells[column] ?? literalText(text) ?? text;
}

/** Beside 48,8 a pasted 1.250 is over a thousand, as it is in an imported file. */
function settleMarks(sheet: Sheet, left: number, block: string[][]): string[][] {
  const isNumeric = (column: number): boolean =>
    column === PATIENTS || column === RESPONDERS || sheet.covariates[column - FIRST_COVARIATE]?.kind === 'numeric';
  const numbers = block.map((texts) => texts.map((text, at) => readings(isNumeric(left + at) ? numberText(text) : '')));
  const [mark, other] = provenMarks(numbers.flat());
  if (!mark || other) return block;
  return block.map((texts, row) =>
    texts.map((text, at) => (isAmbiguous(numbers[row][at]) ? String(numbers[row][at][mark]?.value) : text)),
  );
}

/** Writes a block of typed or pasted text from this cell on, adding rows as needed. A row left empty and unsaved goes. */
export function enterCells(sheet: Sheet, top: number, left: number, block: string[][]): Sheet {
  const rows = [...sheet.rows];
  settleMarks(sheet, left, block).forEach((texts, offset) => {
    const before = sheet.rows.at(top + offset);
    const cells = before ? [...before.cells] : Array<string>(columnCount(sheet)).fill('');
    texts.forEach((text, at) => {
      if (text !== cells[left + at]) cells[left + at] = entered(sheet, top + offset, left + at, text);
    });
    spreadResponders(cells);
    rows[top + offset] = toRow(cells, sheet.covariates, { ...before, unconfirmed: false });
  });
  const kept = rows.filter(({ cells, sound }) => sound || cells.some(Boolean));
  refuseTooMany(kept.length);
  return { ...sheet, rows: kept };
}
