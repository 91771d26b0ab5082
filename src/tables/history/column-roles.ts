import { nameKey } from '../../engine/inputs/history';
import { cellAt } from '../cells/grid';
import { isMissing, oneLine } from '../cells/text';
import { isNumber, numberText, readings } from '../cells/numbers';
import { list, quote } from '../phrases';
import { splitCountCell } from './count-cell';
import { armOf, meaningOf, type HeaderMeaning, type NamedRole } from './header-names';
import { columnKey, ROLE_LABELS, type ColumnRole, type ImportOptions } from './import-options';
import type { Findings } from './import-preview';
import { columnName, filledTexts, type Column, type Table } from './table';

/** By column index. A column without a role is a covariate whose kind is still to be seen. */
export type Roles = Map<number, ColumnRole>;

interface Candidate extends Column {
  meaning: HeaderMeaning | null;
  /** Its cells that hold a value, titles and footnotes aside. */
  values: string[];
}

const COUNT_ROLES: NamedRole[] = ['patients', 'responders', 'non-responders', 'rate'];
const TEXT_ROLES: NamedRole[] = ['trial', 'reference', 'notes', 'exclusion'];
const ROW_NAMES = /^(|x|\.\.\.1|unnamed: 0|row\.?names?|row|obs|index|#|no\.?|nr\.?)$/i;
export const YES_OR_NO = /^(?:(y|yes|true|x)|n|no|false)$/i;

export function columnWith(table: Table, roles: Roles, role: ColumnRole): Column | undefined {
  return table.columns.find(({ index }) => roles.get(index) === role);
}

/** The column with this header, or at a position such as `#3`. */
export function findColumn({ columns }: Table, key: string, findings: Findings): Column | undefined {
  const matches = [
    columns.filter(({ index }) => columnKey(index) === key),
    columns.filter(({ header }) => header === key),
    columns.filter(({ header }) => nameKey(header) === nameKey(key)),
  ].find(({ length }) => length > 0);
  if (matches?.length === 1) return matches[0];
  const options = (matches ?? columns).map(({ index, header }) => `${columnKey(index)} ${quote(header)}`);
  const message = `${matches ? 'Several columns are' : 'No column is'} named ${quote(key)}. Choose ${list(options, 'or')}.`;
  findings.problems.push({ message });
}

const mostly = (values: string[], test: (text: string) => boolean): boolean =>
  values.filter(test).length > values.length / 2;
const holdsCounts = ({ values }: Candidate): boolean => mostly(values, (text) => splitCountCell(text) !== null);
const holdsFractions = ({ values }: Candidate): boolean => mostly(values, (text) => !!splitCountCell(text)?.patients);
const holdsText = ({ values }: Candidate): boolean => mostly(values, (text) => !isNumber(readings(numberText(text))));

/** Corrects what a header suggests by what its cells hold. */
function meaningFromCells(column: Candidate, all: Column[]): HeaderMeaning | null {
  const { header, values } = column;
  const meaning = meaningOf(header);
  const arm = meaning?.arm ?? armOf(header);
  if (/^excluded?$/i.test(header) && values.every((text) => YES_OR_NO.test(text)))
    return { role: 'exclusion', arm, weak: true };
  // Papers write n/N.
  if (header === 'n' && all.some((other) => other.header === 'N')) return { role: 'responders', arm, weak: true };
  if (holdsFractions(column) && (meaning ? COUNT_ROLES.includes(meaning.role) : arm !== null))
    return { role: 'responders', arm, weak: meaning?.weak ?? true };
  if (!meaning || !COUNT_ROLES.includes(meaning.role)) return meaning;
  if ((meaning.weak || meaning.arm) && values.length > 0 && !holdsCounts(column)) return null;
  if (
    meaning.role === 'rate' &&
    mostly(values, (text) => !!splitCountCell(text)?.count && !!splitCountCell(text)?.rate)
  )
    return { ...meaning, role: 'responders' };
  const proportions = mostly(values, (text) => /^0?[.,]\d/.test(text));
  const decimals =
    /response$|\d$/i.test(header) && mostly(values, (text) => /[.,]\d\d?$/.test(text) && !/[.,]0+$/.test(text));
  return meaning.role === 'responders' && meaning.weak && (proportions || decimals)
    ? { ...meaning, role: 'rate' }
    : meaning;
}

function askForColumn(role: ColumnRole, message: string, columns: Column[], rivals: boolean, findings: Findings): void {
  const others = Object.fromEntries(rivals ? columns.map(({ index }) => [columnKey(index), 'ignore' as const]) : []);
  const choices = columns.map((column) => ({
    label: column.header === '' || rivals ? columnName(column).replace('c', 'C') : column.header,
    answer: { columns: { ...others, [columnKey(column.index)]: role } },
  }));
  if (choices.length > 0) findings.questions.push({ message, choices });
  else findings.problems.push({ message });
}

/** Gives a count's role to the column whose header claims it best; false when the user must choose. */
function assignCount(role: NamedRole, free: Candidate[], roles: Roles, findings: Findings): boolean {
  const claims = free.filter(({ meaning }) => meaning?.role === role && meaning.arm !== 'treatment');
  const rank = ({ meaning }: Candidate): number => 2 * Number(meaning?.arm === 'control') + Number(!meaning?.weak);
  const best = claims.filter((claim) => rank(claim) === Math.max(...claims.map(rank)));
  if (best.some(({ values }) => values.join() !== best[0].values.join())) {
    const message = `${ROLE_LABELS[role]} of the control arm could be in ${list(best.map(columnName), 'or')}. Choose one.`;
    askForColumn(role, message, best, true, findings);
    return false;
  }
  if (best.length === 0) return true;
  roles.set(best[0].index, role);
  const rivals = claims.filter((claim) => claim !== best[0] && !(claim.meaning?.weak && role !== 'patients'));
  if (best[0].meaning?.weak || rivals.length > 0) {
    const aside = rivals.length > 0 ? `, not from ${list(rivals.map(columnName), 'or')}` : '';
    findings.notices.push({ message: `${ROLE_LABELS[role]} read from ${columnName(best[0])}${aside}.` });
  }
  return true;
}

function assignTexts(free: () => Candidate[], roles: Roles, findings: Findings): void {
  const taken = (role: ColumnRole): boolean => [...roles.values()].includes(role);
  for (const role of TEXT_ROLES.filter((role) => !taken(role))) {
    const claims = free().filter(({ meaning }) => meaning?.role === role && !meaning.arm);
    // A "Source" of "registry" or "trial" is a covariate. A "Study" of 1, 2, 3 yields to a column of names.
    const distinct = claims.filter(
      ({ meaning, values }) => !meaning?.weak || new Set(values).size > 0.8 * values.length,
    );
    const strong = distinct.filter(({ meaning }) => !meaning?.weak);
    const best = strong.find(holdsText) ?? strong[0] ?? distinct.find(holdsText) ?? distinct[0];
    if (best) roles.set(best.index, role);
  }
  if (taken('trial')) return;
  const unique = free().filter(({ values }) => values.length > 0 && new Set(values).size === values.length);
  const names =
    unique.find((column) => column.index === free()[0].index && holdsText(column) && !holdsCounts(column)) ??
    unique.find(({ meaning }) => meaning?.role === 'reference');
  if (names) roles.set(names.index, 'trial');
  const message = names
    ? `Trial names read from ${columnName(names)}.`
    : 'No column holds the names of the trials, so they are numbered.';
  findings.notices.push({ message });
}

function askForMissingCounts(table: Table, columns: Candidate[], roles: Roles, findings: Findings): void {
  const has = (role: ColumnRole): Candidate | undefined => columns.find(({ index }) => roles.get(index) === role);
  const outcome = has('responders') ?? has('rate');
  const offered = columns.filter(
    (column) => holdsCounts(column) && !COUNT_ROLES.includes(roles.get(column.index) as NamedRole),
  );
  const headers = columns.map(({ header }) => header).filter(Boolean);
  const seen =
    table.headerRow === 0 ? 'The table has no header.' : `Row ${table.headerRow} names ${list(headers.map(quote))}.`;
  if (!outcome && !(has('non-responders') && has('patients')))
    askForColumn(
      'responders',
      `No column is named as the responders (such as "responders", "events" or "r"). ${seen}`,
      offered,
      false,
      findings,
    );
  const implied =
    (outcome && outcome.values.some((text) => splitCountCell(text)?.patients)) ||
    (has('responders') && has('non-responders'));
  if (!has('patients') && !implied && (outcome || !offered.some(holdsFractions)))
    askForColumn(
      'patients',
      `No column is named as the patients (such as "patients", "n" or "total"). ${seen}`,
      offered,
      false,
      findings,
    );
}

/** Gives each column its role. The counts can be read only if this adds no question or problem. */
export function assignRoles(table: Table, options: ImportOptions, findings: Findings): Roles {
  const roles: Roles = new Map();
  for (const [key, role] of Object.entries(options.columns ?? {})) {
    const column = findColumn(table, key, findings);
    if (column) roles.set(column.index, role);
  }
  for (const role of [...COUNT_ROLES, ...TEXT_ROLES]) {
    const given = table.columns.filter(({ index }) => roles.get(index) === role);
    if (given.length > 1)
      askForColumn(
        role,
        `"${ROLE_LABELS[role]}" is given to ${list(given.map(columnName))}. Choose one.`,
        given,
        true,
        findings,
      );
  }

  const body = table.rows.filter((row) => filledTexts(row).length > 1 && /\d/.test(filledTexts(row).join()));
  const columns = table.columns.map((column): Candidate => {
    const values = body.map((row) => oneLine(cellAt(row, column.index).text)).filter((text) => !isMissing(text));
    return { ...column, values, meaning: meaningFromCells({ ...column, values, meaning: null }, table.columns) };
  });
  const free = (): Candidate[] => columns.filter(({ index }) => !roles.has(index));
  const leaveOut = (left: Candidate[], why: string): void => {
    for (const { index } of left) roles.set(index, 'ignore');
    if (left.length > 0) findings.notices.push({ message: `Left out ${list(left.map(columnName))}: ${why}.` });
  };

  const [first] = columns;
  const numbered = first?.values.every(
    (text, row) => /^\d+$/.test(text) && Number(text) === Number(first.values[0]) + row,
  );
  const rowNumbers =
    numbered && Number(first.values[0]) <= 1 && ROW_NAMES.test(first.header) && !roles.has(first.index);
  if (rowNumbers && (first.header === '' || first.values.length > 2)) leaveOut([first], 'it numbers the rows');

  let settled = true;
  for (const role of COUNT_ROLES) {
    if (columnWith(table, roles, role)) continue;
    // Beside counts, a vague "p" or "risk" is likelier a covariate than their rate.
    const spare: boolean =
      (role === 'rate' || role === 'non-responders') && (!settled || !!columnWith(table, roles, 'responders'));
    const needed = role === 'non-responders' && !columnWith(table, roles, 'patients');
    const claims: Candidate[] = free().filter(
      ({ meaning, header }) => !spare || needed || !meaning?.weak || header === '%',
    );
    settled = assignCount(role, claims, roles, findings) && settled;
  }
  const treated = free().filter(({ meaning }) => meaning?.arm === 'treatment' && COUNT_ROLES.includes(meaning.role));
  leaveOut(treated, 'only the control arm is borrowed from');
  assignTexts(free, roles, findings);
  if (table.headerRow > 0)
    leaveOut(
      free().filter(({ header }) => header === ''),
      'no header',
    );
  if (settled) askForMissingCounts(table, columns, roles, findings);
  return roles;
}
