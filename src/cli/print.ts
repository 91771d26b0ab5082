import type { Warning } from '../engine/results/analysis';
import type { Finding } from '../presentation/results/finding';
import type { TableDefinition } from '../presentation/tables/table-definition';

/** Names come from users' files, and must not be able to move the cursor or rewrite a line. */
export function plain(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

export function tableText({ title, columns, rows, note }: TableDefinition): string {
  const groups = columns.map(({ group = '' }, i) => (group === columns[i - 1]?.group ? '' : group));
  const header = [...(groups.some(Boolean) ? [groups] : []), columns.map(({ label }) => label)];
  const body = rows.filter(({ kind }) => kind !== 'heading').map(({ cells }) => cells);
  const widths = columns.map((_, i) => Math.max(...[...header, ...body].map((cells) => cells[i].length)));
  const line = (cells: string[]): string =>
    cells.map((cell, i) => (columns[i].numeric ? cell.padStart(widths[i]) : cell.padEnd(widths[i]))).join('  ');
  const lines = [
    ...header.map(line),
    line(widths.map((width) => '-'.repeat(width))),
    ...rows.map(({ cells, kind }) => (kind === 'heading' ? cells[0] : line(cells))),
    ...(note ? [note] : []),
  ];
  return [title, ...lines.map((text) => `  ${text}`.trimEnd())].map(plain).join('\n');
}

export function findingText({ sentence, detail, tables }: Finding): string {
  return [[sentence, ...detail].map(plain).join('\n'), ...tables.map(tableText)].join('\n\n');
}

export function printWarnings(warnings: Warning[]): void {
  for (const { message } of warnings) console.error(`Warning: ${plain(message)}`);
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}
