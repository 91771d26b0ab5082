import { levelKey } from '../../engine/inputs/history';
import { list } from '../../engine/phrases';
import { cellAt } from '../cells/grid';
import { oneLine } from '../cells/text';
import { quote, rowList } from '../phrases';
import { columnWith, findColumn, type Roles } from './column-roles';
import { columnKey, type ImportOptions } from './import-options';
import type { Findings } from './import-preview';
import { columnName, type Table } from './table';
import type { SortedRow } from './trial-rows';

const ARM_HEADER = /^(arm|treatment|trt[cn]?|group|intervention|(treatment|study|trial)[ _.]?(arm|group))$/i;
const CONTROL_LEVEL = /^(placebo|pbo|control)$/i;

/** Keeps one arm of a table with a row for each arm, or asks which. */
export function keepControlArm(
  table: Table,
  roles: Roles,
  rows: SortedRow[],
  options: ImportOptions,
  findings: Findings,
): void {
  const trials = rows.filter(({ leftOut }) => leftOut === null);
  const keysIn = (index?: number): string[] => trials.map(({ row }) => levelKey(oneLine(cellAt(row, index).text)));
  if (options.where) {
    const { column: key, value } = options.where;
    const column = findColumn(table, key, findings);
    if (!column) return;
    const keys = keysIn(column.index);
    const others = trials.filter(({ row }, index) => keys[index] !== levelKey(value) && !options.rows?.[row.row]);
    for (const other of others) other.leftOut = `Not ${value}`;
    const numbers = others.map(({ row }) => row.row);
    if (others.length > 0)
      findings.notices.push({ message: `${rowList(numbers)} left out: ${columnName(column)} is not ${quote(value)}.` });
    return;
  }
  const arm = table.columns.find(({ header }) => ARM_HEADER.test(header));
  const nameColumn = columnWith(table, roles, 'trial');
  if (!arm || options.where === null) return;
  const [names, arms] = [keysIn(nameColumn?.index), keysIn(arm.index)];
  const twoArms = names.some((name, index) => name === '' || arms[names.indexOf(name)] !== arms[index]);
  if (!nameColumn || !twoArms || new Set(arms).size < 2) return;
  const levels = [...new Set(arms)]
    .filter(Boolean)
    .map((key) => oneLine(cellAt(trials[arms.indexOf(key)].row, arm.index).text))
    .sort((a, b) => Number(CONTROL_LEVEL.test(b)) - Number(CONTROL_LEVEL.test(a)));
  findings.questions.push({
    column: arm.index,
    message: `Trials have several rows, and ${columnName(arm)} holds ${list(levels.map(quote))}. Say which rows are the control arms.`,
    choices: [
      ...levels
        .slice(0, 12)
        .map((value) => ({ label: value, answer: { where: { column: columnKey(arm.index), value } } })),
      { label: 'All rows are control arms', answer: { where: null } },
    ],
  });
}
