import { list } from '../../core/phrases';
import { quote } from '../phrases';
import { keepControlRows } from './arm-rows';
import type { Findings, Question } from './import-preview';
import { askAboutMarks, askForOutcome } from './marked-rows';
import { askAboutRepeats } from './repeated-rows';
import type { RowSelection, SelectionStep } from './row-selection';
import { askAboutOverlaps, askAboutSums } from './summed-rows';
import { isExport } from './table';

const STEPS: SelectionStep[] = [
  askAboutMarks,
  askForOutcome,
  keepControlRows,
  // The controls' names may still hide a visit or a dose.
  keepControlRows,
  askAboutSums,
  askAboutOverlaps,
  askAboutRepeats,
];

/** Narrows the rows to one control arm for each trial. Gives the first question, whose answer may settle the rest. */
export function selectRows(selection: RowSelection, findings: Findings): Question | undefined {
  const { table, options, columns, filter } = selection;
  selection.keep(({ row }) => filter.passes(row), 'Not chosen', `only those are read where ${filter.description}`);
  const { ofRow } = columns.arm ?? {};
  if (ofRow) selection.keep(({ row }) => ofRow(row) !== null, 'No control arm', 'no arm is the control');
  for (const step of isExport(table) ? [] : STEPS) {
    const question = step(selection);
    if (question) return question;
  }
  if (filter.columns.length > 0) selection.arm ??= columns.arm ? undefined : `the rows where ${filter.description}`;
  if (options.controlArm?.length && !selection.hasWantedArm && !columns.arm?.isNamed)
    findings.problems.push({ message: `The table has no arm named ${list(options.controlArm.map(quote), 'or')}.` });
}
