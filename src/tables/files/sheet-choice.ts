import { InputError } from '../../core/input-error';
import { levelKey } from '../../engine/inputs/history';
import { list } from '../../core/phrases';
import { quote } from '../phrases';

/** The index of the sheet with this name, or else at this position from 1. */
export function findSheet(sheets: string[], wanted: string): number {
  const named = sheets.findIndex((sheet) => levelKey(sheet) === levelKey(wanted));
  const index = named >= 0 ? named : Number(wanted) - 1;
  if (index in sheets) return index;
  throw new InputError(`There is no sheet ${quote(wanted)}. Choose ${list(sheets.map(quote), 'or')}.`, 'sheet');
}
