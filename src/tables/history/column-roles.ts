import { nameKey } from '../../engine/inputs/history';
import { list } from '../../core/phrases';
import { quote } from '../phrases';
import { chooseArmColumns, type ArmChoice, type ArmColumns } from './arm-columns';
import { holdsCounts, holdsText, YES_OR_NO, type Candidate } from './column-candidates';
import { chooseColumn } from './column-choices';
import { TEXT_ROLES } from './header-names';
import { columnKey, roleLabels, type ColumnRole, type ImportOptions } from './import-options';
import { ask, type Findings } from './import-preview';
import { columnName, type Column, type Table } from './table';

/** By column index. A column without a role is a covariate whose kind is still to be seen. */
export type Roles = Map<number, ColumnRole>;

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
  const labels = roleLabels(table.reader);
  for (const [key, role] of Object.entries(options.columns ?? {})) {
    const column = findColumn(table, key, findings);
    if (!Object.hasOwn(labels, role))
      findings.problems.push({ message: `A column's role must be one of ${Object.keys(labels).join(', ')}.` });
    else if (column) roles.set(column.index, role);
  }
  for (const role of [...Object.keys(table.reader.roles), ...TEXT_ROLES]) {
    const given = columns.filter(({ index }) => roles.get(index) === role);
    if (given.length > 1)
      ask(
        `"${labels[role]}" is given to ${list(given.map(columnName))}. Choose one.`,
        given.map((column) => chooseColumn(column, role, given)),
        findings,
      );
  }
  return roles;
}

const flagsExclusion = ({ header, values }: Candidate): boolean =>
  /^excluded?$/i.test(header) && values.every((text) => YES_OR_NO.test(text));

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

/** The roles as they are being given. The endpoint's reader gives those of the results. */
export class RoleAssignment implements ColumnReading {
  readonly columns: Candidate[];
  readonly given: Roles;
  readonly roles: Roles;
  arm?: ArmChoice;
  /** No column is named for a result that is needed. */
  lacksColumns = false;

  constructor(
    readonly table: Table,
    private readonly unused: Column[],
    private readonly options: ImportOptions,
    readonly findings: Findings,
  ) {
    this.columns = table.reader.candidates(table);
    for (const column of this.columns.filter(flagsExclusion))
      column.meaning = { role: 'exclusion', arm: null, weak: true };
    this.given = givenRoles(table, this.columns, options, findings);
    this.roles = new Map(this.given);
  }

  free = (): Candidate[] => this.columns.filter(({ index }) => !this.roles.has(index));

  holder = (role: string): Candidate | undefined => this.columns.find(({ index }) => this.roles.get(index) === role);

  leaveOut(all: Column[], why: string): void {
    const left = all.filter(({ index }) => !this.roles.has(index));
    for (const { index } of left) this.roles.set(index, 'ignore');
    if (left.length > 0) this.findings.notices.push({ message: `Left out ${list(left.map(columnName))}: ${why}.` });
  }

  leaveOutUnused(): void {
    this.leaveOut(this.unused, "the review's own settings and results");
  }

  /** Settles which group of columns is the control arm and leaves the others out; false when the user must choose. */
  chooseArm(arms: ArmColumns[], chosen: ArmColumns | undefined): boolean {
    const choice = chooseArmColumns(this.table, arms, chosen, this.free(), this.options);
    if ('choices' in choice) {
      this.findings.questions.push(choice);
      return false;
    }
    this.arm = choice;
    const others = arms.filter((other) => other !== choice.main).flatMap((other) => other.columns);
    if (!choice.ofRow) this.leaveOut(others, 'only the control arm is borrowed from');
    else
      for (const { index } of [...others, ...choice.naming]) this.roles.set(index, this.roles.get(index) ?? 'ignore');
    return true;
  }

  assignTexts(): void {
    assignTexts(this.free, this.roles, this.findings);
  }
}

/** Gives each column its role. The results can be read only if this adds no question or problem. */
export function assignRoles(
  table: Table,
  unused: Column[],
  options: ImportOptions,
  findings: Findings,
): RoleAssignment {
  const assignment = new RoleAssignment(table, unused, options, findings);
  assignment.leaveOut(assignment.columns.slice(0, 1).filter(numbersRows), 'it numbers the rows');
  table.reader.assignRoles(assignment);
  const unheaded = assignment.free().filter(({ header }) => header === '');
  if (table.headerRow > 0) assignment.leaveOut(unheaded, 'no header');
  return assignment;
}
