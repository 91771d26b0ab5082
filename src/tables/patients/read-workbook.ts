import { counted } from '../../core/phrases';
import type { Container } from '../files/container';
import type { SourceFile } from '../files/source-file';
import { cellText } from '../files/workbooks/number-format';
import { openWorkbook, type Workbook } from '../files/workbooks/open-workbook';
import type { SheetCell } from '../files/workbooks/sheet';
import { filledRows, topRows } from '../files/workbooks/sheet-rows';
import { PATIENT_LIMITS } from '../limits';
import { chooseSheet, type SheetRequest } from './choose-sheet';
import { DatasetBuilder, HEADER_SEARCH, type Dataset, type Value } from './dataset';

/** A percentage and a date are taken as the sheet shows them: -50%, not -0.5. */
function toValue(cell: SheetCell | undefined): Value {
  if (!cell) return null;
  const { value, format } = cell;
  if (typeof value === 'string' || !format || format.kind === 'number') return value;
  // Times that share a day must stay apart.
  if (format.kind === 'date') return Number.isInteger(value) ? cellText(cell) : value;
  return cellText({ value, format: { ...format, decimals: 0 } });
}

export async function readWorkbook(
  file: SourceFile,
  container: Container,
  request: SheetRequest,
): Promise<Dataset & Pick<Workbook, 'format'>> {
  const { format, sheets } = await openWorkbook(file, container);
  const described = (): { hidden: boolean; headers: string[] }[] =>
    topRows(sheets, HEADER_SEARCH, PATIENT_LIMITS).map((top, index) => ({
      hidden: sheets[index].hidden,
      headers: top.flat(),
    }));
  const names = sheets.map(({ name }) => name);
  const sheet = sheets[chooseSheet(names, described, request)];

  const builder = new DatasetBuilder(false);
  let hiddenRows = 0;
  for (const { row, cells, hidden } of filledRows(sheet, PATIENT_LIMITS)) {
    const values = new Array<Value>(cells.length);
    for (let column = 0; column < cells.length; column++) values[column] = toValue(cells[column]);
    builder.add(values, row, (column) => cells[column]?.merged);
    if (hidden) hiddenRows++;
  }
  const dataset = builder.finish();
  if (hiddenRows > 0)
    dataset.notices.push(
      `${counted(hiddenRows, 'hidden row')} read with the rest: the sheet’s own filter does not apply.`,
    );
  return { format, sheets: names, sheet: sheet.name, ...dataset };
}
