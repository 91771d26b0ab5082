/** With commas between thousands. Not toLocaleString, whose first call takes longer than an analysis. */
export function grouped(value: number): string {
  return String(Number(value.toPrecision(12))).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** "1 trial", "1,200 trials". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

/** "a, b and c"; a list longer than `most` ends with how many more there are. */
export function list(items: readonly (string | number)[], conjunction = 'and', most = 8): string {
  const shown = items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}
