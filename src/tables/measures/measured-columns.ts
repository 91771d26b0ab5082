import type { ArmReader } from '../endpoints/arm-reader';
import { holdsFigure } from './figure-reader';
import type { Layout } from './measure-arms';
import { meaningOf, measureCandidates, resultIn } from './measure-headers';
import { assignMeasures } from './measure-roles';

type ColumnFinder = Pick<ArmReader, 'meaningOf' | 'resultIn' | 'candidates' | 'assignRoles' | 'holdsResult'>;

/** The part of a reader that finds the columns, for an endpoint whose arms are measured rather than counted out of patients. */
export const measuredColumns = (layout: Layout, follows: string[] = []): ColumnFinder => ({
  meaningOf: (header) => meaningOf(header, layout.vocabulary),
  resultIn: (header) => resultIn(header, layout.vocabulary),
  candidates: (table) => measureCandidates(table, layout.vocabulary, follows),
  assignRoles: (assignment) => assignMeasures(assignment, layout),
  holdsResult: holdsFigure,
});
