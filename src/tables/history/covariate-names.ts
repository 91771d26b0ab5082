import { nameKey, type Covariate } from '../../engine/inputs/history';
import { columnLetter } from '../phrases';
import { DECLARED_COVARIATE } from './header-names';
import type { Column } from './table';

export interface CovariateName {
  name: string;
  unit: string;
  /** Only where the header declares it. */
  kind?: Covariate['kind'];
}

const BRACKETED = /^(.*?\S) ?[([]([^()[\]]+)[)\]]$/;
const AFTER_COMMA = /^(.+), ?(%|y|yrs?|years?|months?|weeks?|days?|kg|cm|mg|kg\/m[2²])$/i;
const STATISTIC = /^(sd|se|range|iqr|95% ci|n)$/i;

function splitHeader({ index, header }: Column): CovariateName {
  const declared = DECLARED_COVARIATE.exec(header);
  if (declared) return { name: declared[1], kind: declared[2] as Covariate['kind'], unit: declared[3] ?? '' };
  const [, name, unit] = BRACKETED.exec(header) ?? AFTER_COMMA.exec(header) ?? ['', header, ''];
  const bare = name.replace(/, ?(mean|median|n)$| n$/i, '').replace(/(?<=\p{L})[*†‡]+$/u, '');
  return {
    name: nameKey(bare) === '' || bare === '__proto__' ? `Column ${columnLetter(index)}` : bare,
    unit: STATISTIC.test(unit) ? '' : unit.trim(),
  };
}

/** "Mean age (years)" is "Mean age" in years, unless two columns would then share a name. */
export function covariateNames(columns: Column[]): CovariateName[] {
  const clashes = (names: CovariateName[], { name }: CovariateName): boolean =>
    names.filter((other) => nameKey(other.name) === nameKey(name)).length > 1;
  const short = columns.map(splitHeader);
  const full = short.map((each, index) => (clashes(short, each) ? { ...each, name: columns[index].header } : each));
  return full.map((each, index) =>
    clashes(full, each) ? { ...each, name: `${each.name} ${columnLetter(columns[index].index)}`.trim() } : each,
  );
}

/** The header that `covariateNames` reads back as this covariate. */
export function declaredHeader({ name, kind, unit }: Covariate): string {
  return `${name} [${kind}${unit === '' ? '' : `, ${unit}`}]`;
}
