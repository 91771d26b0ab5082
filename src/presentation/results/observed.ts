import type { Precision } from '../endpoints/quantity';
import type { Terms } from '../endpoints/terms';
import { capitalise, NO_VALUE } from '../../core/format';

/** An arm's data as columns, then its own estimate unless that is one of them. */
export function observedColumns({ arm, noun, value }: Terms, precision: Precision): Terms['arm']['columns'] {
  if (arm.holdsEstimate) return arm.columns;
  const cell: Terms['arm']['brief'] = (data) =>
    data.patients === 0 ? NO_VALUE : value.cell(arm.observed(data), precision);
  return [...arm.columns, { label: capitalise(noun), cell }];
}
