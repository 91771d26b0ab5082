import type { ArmColumns } from '../history/arm-columns';
import { claiming, wholeNumbers, type Candidate } from '../history/column-candidates';
import { armOf, type Side } from '../history/header-names';
import { columnKey } from '../history/import-options';
import type { Vocabulary } from './measure-headers';

/** What an arm's columns still lack. */
export interface Need {
  /** Completes "No column is named as". */
  what: string;
  /** Any one of them would do. */
  roles: string[];
}

/** How one endpoint's results lie in columns. */
export interface Layout {
  vocabulary: Vocabulary;
  /** The roles that can hold the outcome itself; the first that a table has does. */
  outcomes: string[];
  /** The roles that could be totals of both arms. */
  sizes: string[];
  lacks(has: (role: string) => Candidate | undefined): Need | null;
}

const SHOWN = 3;

export const roleOf = ({ parts }: Candidate): string => parts?.meaning.role ?? '';
export const labelWords = ({ parts }: Candidate): string[] => parts?.label.split(' ').filter(Boolean) ?? [];

/** The columns that could hold the outcome. */
export function outcomesIn(columns: Candidate[], { outcomes }: Layout): Candidate[] {
  const role = outcomes.find((each) => claiming(columns, each));
  return columns.filter((column) => roleOf(column) === role);
}

/** Where headers repeat, as in "Mean, SD, N, Mean, SD, N", each round is a group. */
function rounds(columns: Candidate[]): Candidate[][] {
  const groups: Candidate[][] = [];
  for (const column of columns) {
    const alike = columns.filter(
      (other) => roleOf(other) === roleOf(column) && other.parts?.label === column.parts?.label,
    );
    (groups[alike.indexOf(column)] ??= []).push(column);
  }
  return groups;
}

/** metafor and RevMan keep the control in their second group. Other numbers say nothing. */
function sideOf(label: string, columns: Candidate[]): Side {
  const isConventional = columns.some(({ header }) => /^([a-z]+[12]i|total ?[12])$/i.test(header));
  if (/^[12]$/.test(label)) return isConventional ? (label === '2' ? 'control' : 'treatment') : null;
  return label.includes(' ') ? null : armOf(label);
}

function toArm(label: string, columns: Candidate[], groups: Candidate[][], layout: Layout): ArmColumns {
  const sizesOf = (group: Candidate[]): (number | null)[] => {
    const size = layout.sizes.map((role) => claiming(group, role)).find(Boolean);
    return size ? wholeNumbers(size) : [];
  };
  const outcomes = outcomesIn(columns, layout);
  // Among several outcomes of one arm, the choice is still to be made.
  const mark = (outcomes.length > 1 && columns.find((column) => layout.sizes.includes(roleOf(column)))) || outcomes[0];
  const { values } = outcomes[0];
  const own = sizesOf(columns);
  return {
    label,
    columns,
    side: sideOf(label, columns),
    sample: values.slice(0, SHOWN).join(', ') + (values.length > SHOWN ? ', …' : ''),
    answer: { columns: { [columnKey(mark.index)]: roleOf(mark) } },
    benefit: 0,
    couldBeTotal: groups
      .filter((group) => group !== columns)
      .map(sizesOf)
      .some((sizes) => own.every((size, at) => !size || size > 1.25 * (sizes[at] ?? 0))),
  };
}

/** The groups of columns that each give all of an arm's results. "Placebo N" joins "Placebo mean change". */
export function measuredArms(claims: Candidate[], layout: Layout): ArmColumns[] {
  const isComplete = (group: Candidate[]): boolean => layout.lacks((role) => claiming(group, role)) === null;
  const labels = [...claims.map(labelWords), []].sort((a, b) => b.length - a.length);
  const found: { label: string; columns: Candidate[] }[] = [];
  let left = claims;
  for (const words of labels) {
    const group = left.filter((column) => words.every((word) => labelWords(column).includes(word)));
    if (!isComplete(group)) continue;
    const repeated = rounds(group).filter(isComplete);
    found.push(...(repeated.length > 1 ? repeated : [group]).map((columns) => ({ label: words.join(' '), columns })));
    left = left.filter((column) => !group.includes(column));
  }
  found.sort((a, b) => a.columns[0].index - b.columns[0].index);
  const groups = found.map(({ columns }) => columns);
  return found.map(({ label, columns }) => toArm(label, columns, groups, layout));
}
