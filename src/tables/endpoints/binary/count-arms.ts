import { sum } from '../../../engine/math/arrays';
import type { ArmColumns } from '../../history/arm-columns';
import { mentionsControl } from '../../history/arm-names';
import { claiming, wholeNumbers, type Candidate } from '../../history/column-candidates';
import { splitCountCell } from '../../history/count-cell';
import { armOf } from '../../history/header-names';
import { columnKey } from '../../history/import-options';
import { holdsFractions } from './count-candidates';
import { HARM, OUTCOME } from './count-evidence';

const SHOWN = 3;

const outcomeOf = (columns: Candidate[]): Candidate | undefined =>
  claiming(columns, 'responders') ?? claiming(columns, 'rate') ?? claiming(columns, 'non-responders');

/** The column that, with the outcome's, makes a group's counts complete. */
function partnerOf(columns: Candidate[]): Candidate | undefined {
  const outcome = outcomeOf(columns);
  const rest = outcome?.parts?.meaning.role === 'responders' ? claiming(columns, 'non-responders') : undefined;
  return outcome && (claiming(columns, 'patients') ?? rest ?? (holdsFractions(outcome) ? outcome : undefined));
}

function sizesOf(columns: Candidate[]): (number | null)[] {
  const patients = claiming(columns, 'patients');
  if (patients) return wholeNumbers(patients);
  return outcomeOf(columns)?.cells.map((text) => Number(splitCountCell(text)?.patients) || null) ?? [];
}

/** The arm's rate of a good outcome, or minus that of a bad one. "Events" may be either. */
function benefitOf(outcome: Candidate, sizes: (number | null)[]): number {
  const { measure = '', meaning } = outcome.parts ?? {};
  const rates = wholeNumbers(outcome).flatMap((count, at) => (count !== null && sizes[at] ? [count / sizes[at]] : []));
  if (meaning?.role !== 'responders' || rates.length === 0 || !OUTCOME.test(measure)) return 0;
  return ((HARM.test(measure) ? -1 : 1) * sum(rates)) / rates.length;
}

function toArm(columns: Candidate[], groups: Candidate[][]): ArmColumns {
  const [outcome, partner] = [outcomeOf(columns), partnerOf(columns)] as Candidate[];
  const label = outcome.parts?.label ?? '';
  const link = partner.parts?.meaning.role === 'patients' ? ' of ' : ' with and ';
  const shown = outcome.cells
    .map((text, at) => text && (partner === outcome ? text : `${text}${link}${partner.cells[at]}`))
    .filter(Boolean)
    .map((text) => (link === ' of ' || partner === outcome ? text : `${text} without`));
  // Among several outcomes of one arm, the choice is still to be made.
  const isOnly = columns.filter(({ parts }) => parts?.meaning.role === outcome.parts?.meaning.role).length === 1;
  const fixed = isOnly ? [outcome, partner] : [partner];
  const sides = new Set(
    [outcome, partner].map(({ meaning }) => meaning?.arm ?? (label.includes(' ') ? null : armOf(label))),
  );
  const others = groups.filter((group) => group !== columns).map(sizesOf);
  return {
    label,
    columns,
    side: sides.size === 1 ? [...sides][0] : null,
    sample: shown.slice(0, SHOWN).join(', ') + (shown.length > SHOWN ? ', …' : ''),
    answer: {
      columns: Object.fromEntries(fixed.map(({ index, parts }) => [columnKey(index), parts?.meaning.role ?? 'ignore'])),
    },
    benefit: benefitOf(outcome, sizesOf(columns)),
    couldBeTotal: others.some((sizes) => sizesOf(columns).every((size, at) => !size || size > 1.25 * (sizes[at] ?? 0))),
  };
}

/** Columns under one label; where its headers repeat, as in "Events, Total, Events, Total", each round is a group. */
function groupsOf(columns: Candidate[]): Candidate[][] {
  const groups = new Map<string, Candidate[]>();
  const claims = columns.filter(({ parts }) => parts);
  for (const column of claims) {
    const { label, measure, meaning } = column.parts ?? {};
    const alike = claims.filter(
      ({ parts }) => parts?.label === label && parts?.measure === measure && parts?.meaning.role === meaning?.role,
    );
    const key = `${label}:${alike.indexOf(column)}`;
    groups.set(key, [...(groups.get(key) ?? []), column]);
  }
  return [...groups.values()];
}

/** The groups of columns that each give both counts of an arm. */
export function countArms(columns: Candidate[]): ArmColumns[] {
  const complete = groupsOf(columns).filter(partnerOf);
  const measures = (group: Candidate[]): string => group.map(({ parts }) => parts?.measure).join();
  const known = complete.filter((group) => outcomeOf(group)?.meaning);
  // "Male n/N" is a covariate, unless it is written just as the outcome is.
  const groups = complete.filter((group) => {
    const { meaning, parts } = outcomeOf(group) as Candidate;
    if (meaning || mentionsControl(parts?.label ?? '') || !parts?.meaning.weak) return true;
    if (known.length > 0) return known.some((other) => measures(other) === measures(group));
    return (
      complete.filter((other) => measures(other) === measures(group)).length > 1 &&
      !outcomeOf(columns.filter((each) => each.meaning))
    );
  });
  return groups.map((group) => toArm(group, groups));
}
