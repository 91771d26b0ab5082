import { valueOf, type History } from '../../engine/inputs/history';
import { counted, list } from '../../core/phrases';
import type { ArmReader } from '../endpoints/arm-reader';
import { quote } from '../phrases';
import type { Finding, PreviewColumn } from './import-preview';
import { groupBy } from './row-selection';
import { columnName } from './table';
import type { SortedRow } from './trial-rows';

const MOST_VALUES = 4;

/** What an import read, for the user to hold against the source. */
export function summarise(
  reader: ArmReader,
  { trials, covariates }: History,
  columns: PreviewColumn[],
  variesByRow: boolean,
  arm: string,
): string[] {
  const included = trials.filter(({ exclusion }) => exclusion === null);
  const excluded =
    trials.length > included.length ? `, and ${counted(trials.length - included.length, 'excluded trial')}` : '';
  const sources = Object.entries({ trial: { holds: 'names' }, ...reader.roles }).flatMap(([role, { holds }]) =>
    columns.filter((column) => column.role === role).map((column) => `${holds} from ${columnName(column)}`),
  );
  if (covariates.length > 0)
    sources.push(
      `${covariates.length > 1 ? 'covariates' : 'covariate'} ${list(covariates.map(({ name }) => quote(name)))}`,
    );
  const [first] = trials;
  const values = covariates.slice(0, MOST_VALUES).map(({ name }) => `, ${name} ${valueOf(first, name) ?? 'missing'}`);
  return [
    `Read ${counted(included.length, 'trial')} with ${reader.total(included)}${excluded}.`,
    `Control arm: ${arm || 'every row read was taken for one'}.`,
    `Columns: ${sources.join('; ')}.${variesByRow ? " Where the control is in another group of columns, that group's were read." : ''}`,
    `First trial: ${quote(first.name)}, ${reader.full(first)}${values.join('')}${covariates.length > MOST_VALUES ? ', …' : ''}.`,
  ];
}

/** A notice for each kind of conversion, with its first case. */
export function conversionNotices(rows: SortedRow[]): Finding[] {
  const all = rows.flatMap(({ row, counts }) =>
    counts.conversions.map((conversion) => ({ ...conversion, row: row.row })),
  );
  return groupBy(all.map(({ of, how }) => of + how)).map((alike) => {
    const { of, how, example, row } = all[alike[0]];
    return {
      message: `The ${of} of ${counted(alike.length, 'trial')} were worked out ${how}.${example ? ` In row ${row}, ${example}.` : ''}`,
    };
  });
}
