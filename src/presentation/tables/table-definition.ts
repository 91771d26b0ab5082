export interface Column {
  label: string;
  /** Numbers stand on the right, and paste into a spreadsheet as numbers. */
  numeric?: boolean;
  /** A heading above this column, shared with the neighbours that name the same one. */
  group?: string;
}

export interface Row {
  /** One for each column, already formatted. A `heading` row has one, which spans the table. */
  cells: string[];
  kind?: 'heading' | 'highlight' | 'muted';
}

export interface TableDefinition {
  /** In lower case with hyphens, so that it can name a file. */
  id: string;
  title: string;
  columns: Column[];
  rows: Row[];
  note?: string;
}

export const textColumn = (label: string, group?: string): Column => ({ label, group });
export const numberColumn = (label: string, group?: string): Column => ({ label, group, numeric: true });

/** A table of names and their values. */
export function factsTable(id: string, title: string, facts: [string, string][], note?: string): TableDefinition {
  return {
    id,
    title,
    columns: [textColumn('Item'), textColumn('Value')],
    rows: facts.map((cells) => ({ cells })),
    note,
  };
}

/** The heading row above the columns' labels; empty when no column has a group. */
export function columnGroups(columns: Column[]): { label: string; span: number }[] {
  if (columns.every(({ group }) => !group)) return [];
  const groups: { label: string; span: number }[] = [];
  for (const { group = '' } of columns) {
    const last = groups.at(-1);
    if (last?.label === group) last.span += 1;
    else groups.push({ label: group, span: 1 });
  }
  return groups;
}
