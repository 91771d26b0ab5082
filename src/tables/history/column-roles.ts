import { nameKey } from '../../engine/inputs/history';
import { list } from '../../engine/phrases';
import { quote } from '../phrases';
import { chooseArmColumns, type ArmChoice } from './arm-columns';
import { mentionsControl } from './arm-names';
import { candidatesOf, holdsCounts, holdsFractions, holdsText, type Candidate } from './column-candidates';
import { countArms } from './count-arms';
import { chooseColumn, fitsWithin, rankOutcomes } from './count-evidence';
import { doubtAboutCounts } from './count-doubts';
import { COUNT_ROLES, isCountRole, type NamedRole } from './header-names';
import { columnKey, ROLE_LABELS, type ColumnRole, type ImportOptions } from './import-options';
import { ask, type Findings } from './import-preview';
import { askForMissingCounts } from './missing-counts';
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

/** Gives a count's role to the column whose header claims it best; false when the user must choose. */
function assignCount(role: NamedRole, free: Candidate[], roles: Roles, findings: Findings): boolean {
  const named = free.filter(({ meaning }) => meaning?.role === role && meaning.arm !== 'treatment');
  const claims = named.some(holdsCounts) ? named.filter(holdsCounts) : named;
  const rank = ({ meaning }: Candidate): number => 2 * Number(meaning?.arm === 'control') + Number(!meaning?.weak);
  const best = claims.filter((claim) => rank(claim) === Math.max(...claims.map(rank)));
  if (best.some(({ values }) => values.join() !== best[0].values.join())) {
    const message = `${ROLE_LABELS[role]} of the control arm could be in ${list(best.map(columnName), 'or')}. Choose one.`;
    const ranked =
      role === 'patients'
        ? best.toSorted((a, b) => Number(fitsWithin(b, a)) - Number(fitsWithin(a, b)))
        : rankOutcomes(best, undefined);
    ask(
      message,
      ranked.map((column) => chooseColumn(column, role, best)),
      findings,
    );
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

function givenRoles(table: Table, columns: Candidate[], options: ImportOptions, findings: Findings): Roles {
  const roles: Roles = new Map();
  for (const [key, role] of Object.entries(options.columns ?? {})) {
    const column = findColumn(table, key, findings);
    if (column) roles.set(column.index, role);
  }
  for (const role of [...COUNT_ROLES, ...TEXT_ROLES]) {
    const given = columns.filter(({ index }) => roles.get(index) === role);
    if (given.length > 1)
      ask(
        `"${ROLE_LABELS[role]}" is given to ${list(given.map(columnName))}. Choose one.`,
        given.map((column) => chooseColumn(column, role, given)),
        findings,
      );
  }
  return roles;
}

/** True of 12/25 under "Responders (placebo/drug)". */
const holdsTwoArms = (column: Candidate): boolean =>
  holdsFractions(column) &&
  column.header.includes('/') &&
  mentionsControl(column.header) &&
  !/\/ ?(n|total|patients)\b/i.test(column.header);

function numbersRows({ header, values }: Candidate): boolean {
  const numbered = values.every((text, row) => /^\d+$/.test(text) && Number(text) === Number(values[0]) + row);
  return numbered && Number(values[0]) <= 1 && ROW_NAMES.test(header) && (header === '' || values.length > 2);
}

export interface ColumnReading {
  roles: Roles;
  /** The columns whose role the user gave. */
  given: Roles;
  /** Set where the table has columns for each arm. */
  arm?: ArmChoice;
}

/** Gives each column its role. The counts can be read only if this adds no question or problem. */
export function assignRoles(table: Table, unused: Column[], options: ImportOptions, findings: Findings): ColumnReading {
  const columns = candidatesOf(table);
  const given = givenRoles(table, columns, options, findings);
  const roles = new Map(given);
  const free = (): Candidate[] => columns.filter(({ index }) => !roles.has(index));
  const leaveOut = (all: Column[], why: string): void => {
    const left = all.filter(({ index }) => !roles.has(index));
    for (const { index } of left) roles.set(index, 'ignore');
    if (left.length > 0) findings.notices.push({ message: `Left out ${list(left.map(columnName))}: ${why}.` });
  };
  leaveOut(columns.slice(0, 1).filter(numbersRows), 'it numbers the rows');

  const isCount = ({ index }: Column): boolean => isCountRole(given.get(index));
  const arms = countArms(columns.filter((column) => !roles.has(column.index) || isCount(column)));
  const chosen = arms.find((each) => each.columns.some(isCount));
  const isPlain = arms.length === 1 && arms[0].side === null && arms[0].columns.every(({ meaning }) => meaning);
  const hasRival =
    arms.length === 1 &&
    columns.some((column) => column.meaning?.arm === 'control' && column.parts && !arms[0].columns.includes(column));
  const byHand = !chosen && columns.some(isCount) && (arms.length < 2 || columns.filter(isCount).length > 1);
  const choice =
    arms.length === 0 || isPlain || hasRival || byHand
      ? undefined
      : chooseArmColumns(table, arms, chosen, free(), options);
  const arm = choice && 'main' in choice ? choice : undefined;
  if (choice && 'choices' in choice) findings.questions.push(choice);
  if (arm) {
    for (const column of arm.main.columns) column.meaning = column.parts && { ...column.parts.meaning, arm: 'control' };
    const others = arms.filter((other) => other !== arm.main).flatMap((other) => other.columns);
    if (arm.ofRow) for (const { index } of [...others, ...arm.naming]) roles.set(index, roles.get(index) ?? 'ignore');
    else leaveOut(others, 'only the control arm is borrowed from');
  }
  leaveOut(unused, "the review's own settings and results");

  let settled = choice === arm;
  for (const role of choice === arm ? COUNT_ROLES : []) {
    if (columnWith(table, roles, role)) continue;
    // Beside counts, a vague "p" or "risk" is likelier a covariate than their rate.
    const spare: boolean =
      (role === 'rate' || role === 'non-responders') && (!settled || !!columnWith(table, roles, 'responders'));
    // "mi" is the rest of "xi", but alone it may count infarctions.
    const needed = role === 'non-responders' && !columnWith(table, roles, 'patients');
    const claims: Candidate[] = free().filter(
      ({ meaning, header }) =>
        !meaning?.weak || (role === 'non-responders' ? spare && needed : !spare || header === '%'),
    );
    settled = assignCount(role, claims, roles, findings) && settled;
  }
  const treated = free().filter(({ meaning }) => meaning?.arm === 'treatment' && isCountRole(meaning.role));
  if (settled) leaveOut(treated, 'only the control arm is borrowed from');
  assignTexts(free, roles, findings);
  const [patients, responders, failures, rate] = COUNT_ROLES.map((role) =>
    columns.find(({ index }) => roles.get(index) === role),
  );
  const isGiven = ({ index }: Column): boolean => given.has(index);
  const doubt =
    settled && doubtAboutCounts({ table, patients, responders, failures, rate, spare: free(), treated, isGiven });
  if (responders && !isGiven(responders) && holdsTwoArms(responders))
    findings.problems.push({
      column: responders.index,
      message: `Each cell of ${columnName(responders)} seems to hold two arms. Give the control arm columns of its own.`,
    });
  else if (doubt) findings.questions.push(doubt);
  else if (settled) askForMissingCounts(table, columns, roles, findings);
  if (table.headerRow > 0)
    leaveOut(
      free().filter(({ header }) => header === ''),
      'no header',
    );
  return { roles, given, arm };
}
