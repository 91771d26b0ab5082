import { binary as endpoint, type BinaryShape } from '../../../engine/endpoints/binary';
import { pooledCounts, type Counts } from '../../../engine/endpoints/binary/arm';
import { counted, grouped } from '../../../core/phrases';
import { cellAt } from '../../cells/grid';
import { splitCountCell } from '../../history/count-cell';
import { isDate } from '../../history/date-counts';
import type { ArmReader, Conversion, RowArm } from '../arm-reader';
import { candidatesOf } from './count-candidates';
import { meaningOf, ROLES } from './count-names';
import type { RowCounts } from './count-reader';
import { assignCounts } from './count-roles';
import { readCounts } from './counts';
import { COUNT_ENTRY } from './entry';
import { headerParts } from './header-parts';

const FROM_RATE: Conversion = { of: 'responders', how: 'from rates; exactly one count fits each' };

function toRowArm({ responders, fromRate, ...counts }: RowCounts): RowArm<Counts> {
  const { patients } = counts;
  return {
    ...counts,
    data: patients === undefined || responders === undefined ? null : { responders, patients },
    amounts: [patients, responders],
    shown: `${responders ?? '?'}/${patients ?? '?'}`,
    conversions: fromRate ? [FROM_RATE] : [],
  };
}

export const binary = (): ArmReader<BinaryShape> => ({
  endpoint,
  words: { data: 'counts of patients with an outcome', choice: 'a binary endpoint', numbers: 'counts' },
  roles: ROLES,
  meaningOf,
  resultIn: (header) => headerParts(header)?.meaning ?? null,
  candidates: candidatesOf,
  assignRoles: assignCounts,
  holdsResult: (row, column) => splitCountCell(cellAt(row, column.index).text) !== null || isDate(row, column),
  read: (...given) => ({ arms: readCounts(...given).map(toRowArm) }),
  review: {
    type: /^di/i,
    columns: /^(events [12]|\w+ cases)$/,
    holds: 'events',
    refusal: (titles) => `No events are counted in analysis ${titles}. Choose or export a dichotomous one.`,
  },
  entry: COUNT_ENTRY,
  brief: ({ responders, patients }) => `${responders} / ${patients}`,
  full: ({ responders, patients }) => `${grouped(responders)} of ${counted(patients, 'patient')}`,
  total(arms) {
    const { responders, patients } = pooledCounts(arms);
    const share = `, ${grouped(responders)} (${((100 * responders) / patients).toFixed(1)}%) with the outcome`;
    return counted(patients, 'patient') + (patients > 0 ? share : '');
  },
});
