import { valueOf, type History } from '../../engine/inputs/history';
import { sum } from '../../engine/math/arrays';
import { counted, grouped, list } from '../../engine/phrases';
import { quote } from '../phrases';
import type { ColumnRole } from './import-options';
import type { PreviewColumn } from './import-preview';
import { columnName } from './table';

const MOST_VALUES = 4;
const READ_FROM: [ColumnRole, string][] = [
  ['trial', 'names'],
  ['patients', 'patients'],
  ['responders', 'those with the outcome'],
  ['non-responders', 'those without it'],
  ['rate', 'rates'],
];

/** What an import read, for the user to hold against the source. */
export function summarise(
  { trials, covariates }: History,
  columns: PreviewColumn[],
  variesByRow: boolean,
  arm: string,
): string[] {
  const included = trials.filter(({ exclusion }) => exclusion === null);
  const [patients, outcomes] = (['patients', 'responders'] as const).map((field) =>
    sum(included.map((trial) => trial[field])),
  );
  const share =
    patients > 0 ? `, ${grouped(outcomes)} (${((100 * outcomes) / patients).toFixed(1)}%) with the outcome` : '';
  const excluded =
    trials.length > included.length ? `, and ${counted(trials.length - included.length, 'excluded trial')}` : '';
  const sources = READ_FROM.flatMap(([role, what]) =>
    columns.filter((column) => column.role === role).map((column) => `${what} from ${columnName(column)}`),
  );
  if (covariates.length > 0)
    sources.push(
      `${covariates.length > 1 ? 'covariates' : 'covariate'} ${list(covariates.map(({ name }) => quote(name)))}`,
    );
  const [first] = trials;
  const values = covariates.slice(0, MOST_VALUES).map(({ name }) => `, ${name} ${valueOf(first, name) ?? 'missing'}`);
  return [
    `Read ${counted(included.length, 'trial')} with ${counted(patients, 'patient')}${share}${excluded}.`,
    `Control arm: ${arm || 'every row read was taken for one'}.`,
    `Columns: ${sources.join('; ')}.${variesByRow ? " Where the control is in another group of columns, that group's were read." : ''}`,
    `First trial: ${quote(first.name)}, ${grouped(first.responders)} of ${counted(first.patients, 'patient')}${values.join('')}${covariates.length > MOST_VALUES ? ', …' : ''}.`,
  ];
}
