import { InputError } from '../../core/input-error';
import { levelKey } from '../../engine/inputs/history';
import { list } from '../../core/phrases';
import { findSheet } from '../files/sheet-choice';
import { quote } from '../phrases';

export interface SheetRequest {
  sheet?: string;
  /** Variables that the sheet must hold, from a caller that cannot show its choice for the user to change. */
  holding?: string[];
}

/** The index of the sheet, or of a transport file's data set, to read. `describe` is called only if there is a choice. */
export function chooseSheet(
  names: string[],
  describe: () => { hidden: boolean; headers: string[] }[],
  { sheet, holding }: SheetRequest,
): number {
  if (sheet !== undefined) return findSheet(names, sheet);
  if (names.length === 1) return 0;
  const filled = describe()
    .map((described, index) => ({ ...described, index }))
    .filter(({ headers }) => headers.length > 0);
  const visible = filled.some(({ hidden }) => !hidden) ? filled.filter(({ hidden }) => !hidden) : filled;
  if (!holding || visible.length < 2) return visible[0]?.index ?? 0;
  const fitting = visible.filter(({ headers }) => {
    const keys = new Set(headers.map(levelKey));
    return holding.every((variable) => keys.has(levelKey(variable)));
  });
  if (fitting.length === 1) return fitting[0].index;
  const choices = (fitting.length > 0 ? fitting : visible).map(({ index }) => quote(names[index]));
  throw new InputError(`The patients could be in ${list(choices, 'or')}. Choose one.`, 'sheet');
}
