import { list } from '../../core/phrases';
import type { Grid } from '../cells/grid';
import type { ArmReader } from '../endpoints/arm-reader';
import { allReaders } from '../endpoints/registry';
import { assignRoles, RoleAssignment } from './column-roles';
import { isResult } from './header-names';
import type { ImportOptions } from './import-options';
import type { Findings } from './import-preview';
import { columnLetters, findTable, type Column } from './table';

/** The columns that another endpoint would read as results, if it could without a question. */
function resultsFor(reader: ArmReader, grid: Grid, headerRow: number | undefined): Column[] | null {
  const findings: Findings = { questions: [], problems: [], notices: [] };
  const table = findTable(grid, reader, headerRow, findings);
  const { roles } = assignRoles(table, [], {}, findings);
  const isRead = findings.questions.length + findings.problems.length === 0;
  return isRead ? table.columns.filter(({ index }) => isResult(reader, roles.get(index))) : null;
}

/** Says so where the table is, or may be, a history of another endpoint. */
export function mentionOtherEndpoint(
  grid: Grid,
  reading: RoleAssignment,
  options: ImportOptions,
  findings: Findings,
): void {
  const { table, roles, given, lacksColumns } = reading;
  const { words } = table.reader;
  const isOpen = findings.questions.length + findings.problems.length > 0;
  if (given.size > 0 || (isOpen && !lacksColumns)) return;
  const namesResultOf = (other: ArmReader): boolean =>
    reading.free().some(({ header }) => isResult(other, other.meaningOf(header)?.role));
  const fitting = allReaders()
    .filter((other) => other.words.choice !== words.choice && (lacksColumns || namesResultOf(other)))
    .flatMap((other) => {
      const columns = resultsFor(other, grid, options.headerRow);
      return columns ? [{ ...other.words, endpoint: other.endpoint, columns }] : [];
    });
  // Only a column that is read as a covariate here tells of something more.
  const others = fitting.filter(({ columns }) => lacksColumns || columns.some(({ index }) => !roles.has(index)));
  if (others.length === 0) return;
  // The reading that explains the most columns is the likeliest.
  const [first] = others.toSorted((a, b) => b.columns.length - a.columns.length);
  const alike = others.filter(
    ({ columns, endpoint }) =>
      columnLetters(columns) === columnLetters(first.columns) &&
      (endpoint !== first.endpoint || columns === first.columns),
  );
  const holds = `${first.data} in ${columnLetters(first.columns)}, which are for ${list(
    alike.map(({ choice }) => choice),
    'or',
  )}`;
  if (lacksColumns)
    findings.problems.unshift({
      message: `This looks like a history of another endpoint: it has ${holds}. The trial has ${words.choice}, and needs ${words.data}. Change the endpoint, or use another history.`,
    });
  else findings.notices.push({ message: `The table was read for ${words.choice}. It also has ${holds}.` });
}
