import { list } from '../../core/phrases';
import { controlLikeness, mentionsControl } from '../history/arm-names';
import { wholeNumbers, type Candidate } from '../history/column-candidates';
import { choose, chooseColumn, shown, withValues } from '../history/column-choices';
import type { RoleAssignment } from '../history/column-roles';
import { armOf } from '../history/header-names';
import { ask, type Choice } from '../history/import-preview';
import { columnName } from '../history/table';
import { quote } from '../phrases';
import { hasSpread } from './figure-cell';
import { labelWords, measuredArms, outcomesIn, roleOf, type Layout } from './measure-arms';
import { describesTrial, figuresOf, holdsFigures, isPlainLabel, namesArm, readHeader } from './measure-headers';

const MOST_OFFERED = 5;

const isControl = (label: string): boolean => mentionsControl(label) || armOf(label) === 'control';

/** Gives roles to the columns of one arm. Each step is false when it had to ask. */
class ArmRoles {
  constructor(
    private readonly assignment: RoleAssignment,
    private readonly layout: Layout,
    private readonly columns: Candidate[],
    private readonly armLabel: string,
  ) {}

  /** What a header says beyond its role and its arm. */
  private topic = (column: Candidate): string =>
    labelWords(column)
      .filter((word) => !this.armLabel.split(' ').includes(word))
      .join(' ');

  private isPlain = (column: Candidate): boolean => isPlainLabel(this.topic(column), this.layout.vocabulary);

  private get outcome(): Candidate | undefined {
    return this.layout.outcomes.map(this.assignment.holder).find(Boolean);
  }

  private labelOf(role: string): string {
    return this.assignment.table.reader.roles[role].holds;
  }

  private ask(message: string, choices: Choice[]): false {
    ask(message, choices, this.assignment.findings);
    return false;
  }

  assignOutcome(): boolean {
    const all = outcomesIn(this.columns, this.layout);
    if (all.length === 0 || this.assignment.holder(roleOf(all[0]))) return true;
    const isSure = (column: Candidate): boolean =>
      this.isPlain(column) && (!column.parts?.meaning.weak || this.armLabel !== '');
    const hasPartner = (column: Candidate): boolean =>
      figuresOf(column).some(hasSpread) ||
      this.columns.some((other) => other !== column && this.topic(other) === this.topic(column));
    const isRival = (column: Candidate): boolean =>
      this.isPlain(column) || namesArm(this.topic(column)) || (!column.parts?.meaning.weak && hasPartner(column));
    const rivals = all.some(isSure) ? all.filter(isRival) : all;
    const [first] = rivals;
    const role = roleOf(first);
    if (rivals.length === 1 && (isSure(first) || controlLikeness(this.topic(first)) > 2)) {
      this.assignment.roles.set(first.index, role);
      return true;
    }
    this.assignment.lacksColumns = rivals.length === 1;
    const rank = (column: Candidate): number => 2 * controlLikeness(this.topic(column)) + Number(isSure(column));
    const ranked = rivals.toSorted((a, b) => rank(b) - rank(a));
    return this.ask(
      rivals.length > 1
        ? `The control arm's ${this.labelOf(role)} could be in ${list(ranked.map(columnName), 'or')}. Say which is the outcome.`
        : `The header of ${columnName(first)} does not show that it holds the control arm's outcome. Say where the ${this.labelOf(role)} are.`,
      [...ranked, ...(rivals.length > 1 ? [] : this.offered([role]).filter((column) => column !== first))].map(
        (column) => chooseColumn(column, role),
      ),
    );
  }

  /** The columns with this role that go with the outcome's. */
  private companions(role: string, outcome: Candidate): Candidate[] {
    const topic = this.topic(outcome);
    // In meta's "time.c", the layout explains the vague word.
    const claims = this.columns.filter(
      (column) => roleOf(column) === role && (!column.parts?.meaning.weak || /^[ce12]$/.test(column.parts.label)),
    );
    const same = claims.filter((column) => this.topic(column) === topic);
    const general = claims.filter((column) => {
      const words = this.topic(column).split(' ').filter(Boolean);
      const isPlain = this.isPlain(column) && !/\d/.test(words.join());
      return isPlain || words.every((word) => topic.split(' ').includes(word));
    });
    const ofControl = isControl(topic) ? [] : claims.filter((column) => isControl(this.topic(column)));
    const fitting = same.length > 0 ? same : general;
    return fitting.length > 0 ? [...new Set([...ofControl, ...fitting])] : [];
  }

  assignOthers(): boolean {
    const { outcome, assignment } = this;
    if (!outcome) return true;
    for (const role of Object.keys(assignment.table.reader.roles).filter((each) => !assignment.holder(each))) {
      const claims = this.companions(role, outcome);
      if (claims.some(({ values }) => values.join() !== claims[0].values.join())) {
        const distance = ({ index }: Candidate): number => Math.abs(index - outcome.index - 0.75);
        return this.ask(
          `The ${this.labelOf(role)} that go with ${columnName(outcome)} could be in ${list(claims.map(columnName), 'or')}. Choose one.`,
          claims.toSorted((a, b) => distance(a) - distance(b)).map((column) => chooseColumn(column, role)),
        );
      }
      if (claims.length > 0) assignment.roles.set(claims[0].index, role);
    }
    return true;
  }

  /** The outcome is headed as one arm's, and the size is not. */
  checkSizes(): boolean {
    const { outcome, assignment, layout } = this;
    if (!outcome || this.isPlain(outcome)) return true;
    const hasOther = outcomesIn(this.columns, layout).some((other) => other !== outcome && !this.isPlain(other));
    const size = layout.sizes
      .flatMap((role) => assignment.holder(role) ?? [])
      .find((column) => this.topic(column) === '' && !assignment.given.has(column.index));
    if (!size || !(hasOther || namesArm(this.topic(outcome)))) return true;
    return this.ask(
      `Unlike ${columnName(outcome)}, ${shown(size)}, does not say whose it is, and could be of both arms. Only the controls' ${this.labelOf(roleOf(size))} are needed.`,
      [
        choose(size, 'ignore', 'It is of both arms: leave it out'),
        choose(size, roleOf(size), 'It is of the controls alone'),
      ],
    );
  }

  /** The free columns of numbers that could have one of these roles, likeliest first. */
  private offered(roles: string[]): Candidate[] {
    const header = (column: Candidate): ReturnType<typeof readHeader> =>
      readHeader(column.header, this.layout.vocabulary);
    const rank = (column: Candidate): number =>
      2 * Number(roles.includes(header(column).term?.role ?? '')) - Number(describesTrial(header(column).label));
    const needsWhole = roles.every((role) => this.assignment.table.reader.roles[role].isWhole);
    return this.assignment
      .free()
      .filter((column) => holdsFigures(column) && !column.meaning && !header(column).isForeign)
      .filter((column) => !column.parts || column.parts.meaning.weak || roles.includes(roleOf(column)))
      .filter((column) => !needsWhole || wholeNumbers(column).some((count) => count !== null))
      .sort((a, b) => rank(b) - rank(a))
      .slice(0, MOST_OFFERED);
  }

  askForMissing(): void {
    const { assignment, layout } = this;
    const need = layout.lacks(assignment.holder);
    if (!need) return;
    const offered = this.offered(need.roles);
    assignment.lacksColumns = !offered.some((column) => need.roles.includes(roleOf(column)));
    const choices = offered.flatMap((column) => {
      const named = readHeader(column.header, layout.vocabulary).term?.role ?? '';
      return (need.roles.includes(named) ? [named] : need.roles.slice(0, 2)).map((role) =>
        choose(column, role, `The ${this.labelOf(role)} are in ${withValues(column)}`),
      );
    });
    const { headerRow, columns } = assignment.table;
    const headers = columns.map(({ header }) => header).filter(Boolean);
    const seen = headerRow === 0 ? 'The table has no header.' : `Row ${headerRow} names ${list(headers.map(quote))}.`;
    this.ask(`No column is named as ${need.what}. ${seen}`, choices);
  }
}

/** Finds the control arm's columns among those whose headers name a result, or asks. */
export function assignMeasures(assignment: RoleAssignment, layout: Layout): void {
  const { columns, given, roles, table } = assignment;
  assignment.leaveOutUnused();
  const chosen = columns.filter(({ index }) => Object.hasOwn(table.reader.roles, given.get(index) ?? ''));
  for (const column of chosen) {
    const role = given.get(column.index) ?? '';
    const label = column.parts?.label ?? readHeader(column.header, layout.vocabulary).label;
    column.parts = { meaning: { role, arm: null, weak: false }, measure: role, label };
  }
  const claims = columns.filter((column) => chosen.includes(column) || (column.parts && !roles.has(column.index)));
  const arms = measuredArms(claims, layout);
  const wanted = [outcomesIn(chosen, layout), chosen]
    .map((marks) => arms.find((arm) => arm.columns.some((column) => marks.includes(column))))
    .find(Boolean);
  const isPlain = arms.length === 1 && isPlainLabel(arms[0].label, layout.vocabulary);
  const byHand = !wanted && outcomesIn(chosen, layout).length > 0;
  const isSettled = arms.length === 0 || isPlain || byHand || assignment.chooseArm(arms, wanted);
  assignment.assignTexts();
  if (!isSettled) return;
  const { main } = assignment.arm ?? {};
  const open = (main?.columns ?? claims).filter((column) => chosen.includes(column) || !roles.has(column.index));
  const steps = new ArmRoles(assignment, layout, open, main?.label ?? '');
  if (steps.assignOutcome() && steps.assignOthers() && steps.checkSizes()) steps.askForMissing();
}
