import type { ChartDefinition } from '../charts/chart-definition';
import type { TableDefinition } from '../tables/table-definition';

/** One result as it is told everywhere: a plain sentence, then the charts, then the numbers. */
export interface Finding {
  id: string;
  title: string;
  sentence: string;
  /** Further sentences that explain the first. */
  detail: string[];
  tone: 'neutral' | 'good' | 'warning';
  charts: ChartDefinition[];
  tables: TableDefinition[];
}

export function finding(parts: Pick<Finding, 'id' | 'title' | 'sentence'> & Partial<Finding>): Finding {
  return { detail: [], tone: 'neutral', charts: [], tables: [], ...parts };
}

/** The items that apply, out of some that are conditional. */
export function present<Item>(items: (Item | false | null | undefined)[]): Item[] {
  return items.filter((item): item is Item => item !== false && item !== null && item !== undefined);
}
