import { nameKey } from '../../engine/inputs/history';
import { list } from '../../engine/phrases';
import { quote } from '../phrases';
import { candidatesOf, COUNT_ROLES, holdsCounts, holdsFractions, holdsText, type Candidate } from './column-candidates';
import { splitCountCell } from './count-cell';
import { namesOutcome, type NamedRole } from './header-names';
import { columnKey, ROLE_LABELS, type ColumnRole, type ImportOptions } from './import-options';
import type { Findings, Question } from './import-preview';
import { columnName, type Column, type Table } from './table';

/** By column index. A column without a role is a covariate whose kind is still to be seen. */
export type Roles = Map<number, ColumnRole>;

const TEXT_ROLES: NamedRole[] = ['trial', 'reference', 'notes', 'exclusion'];
const ROW_NAMES = /^(|x|\.\.\.1|unnamed: 0|row\.?names?|row|obs|index|#|no\.?|nr\.?)$/i;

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
      ({ meaning, values }) => role === 'trial' || !meaning?.weak || new Set(values).size > 0.8 * values.length,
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

/** Detected columns that could mean something else, where a wrong guess would still give plausible counts. */
function askAboutDoubts(detected: Candidate[], treated: Candidate[], roles: Roles, findings: Findings): void {
  const [patients, responders] = ['patients', 'responders'].map((role) =>
    detected.find(({ index }) => roles.get(index) === role),
  );
  const as = ({ index }: Column, label: string, role: ColumnRole): Question['choices'][number] => ({
    label,
    answer: { columns: { [columnKey(index)]: role } },
  });
  const couldBePercent = (text: string): boolean => /^\d+$/.test(text) && Number(text) <= 100;
  if (responders?.meaning?.weak && namesOutcome(responders.header) && responders.values.every(couldBePercent))
    findings.questions.push({
      message: `The numbers in ${columnName(responders)} could be counts of responders or percentages. Say which.`,
      choices: [as(responders, 'Counts', 'responders'), as(responders, 'Percentages', 'rate')],
    });
  if (
    patients &&
    !patients.meaning?.arm &&
    treated.length > 0 &&
    treated.every(({ meaning }) => meaning?.role !== 'patients')
  )
    findings.questions.push({
      message: `The table has two arms, and ${columnName(patients)} could count the patients of both. Only the controls are needed.`,
      choices: [as(patients, 'It counts the controls alone', 'patients'), as(patients, 'Leave it out', 'ignore')],
    });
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

  const columns = candidatesOf(table);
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

  const detected = free();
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
  askAboutDoubts(detected, treated, roles, findings);
  if (settled) askForMissingCounts(table, columns, roles, findings);
  return roles;
}
