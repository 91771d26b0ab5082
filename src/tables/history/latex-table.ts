import type { GridRow } from '../cells/grid';
import { raised } from '../cells/text';

const BODY =
  /\\begin\{(?:tabular[x*]?|longtable)\}(?:\[\w\])?(?:\{(?:[^{}]|\{[^{}]*\})*\})*([\s\S]*?)(?:\\end\{(?:tabular|longtable)|$)/d;
const RULES =
  /\\(?:(?:top|mid|bottom)rule|hline|addlinespace|end(?:first)?head|end(?:last)?foot)(?:\[[^\]]*\])?|\\c(?:midrule|line)(?:\(\w*\))?\{[^}]*\}/g;
const SYMBOLS: Record<string, string> = {
  pm: '±',
  dag: '†',
  dagger: '†',
  ddag: '‡',
  ddagger: '‡',
  ast: '*',
  quad: '  ',
  qquad: '  ',
};
const WIDEST_SPAN = 50;

function cellText(source: string): string {
  return source
    .trim()
    .replace(
      /\\(?:cite\w*|footnote|label|rowcolor|cellcolor)(?:\[[^\]]*\])?\{[^}]*\}|\\multirow\{[^}]*\}\{[^}]*\}/g,
      '',
    )
    .replace(/\\hspace\*?\{[^}]*\}/g, '  ')
    .replace(/\\([a-z]+)/gi, (command, name) => (Object.hasOwn(SYMBOLS, name) ? SYMBOLS[name] : command))
    .replace(/(?:\\textsuperscript|\\tnote|\^)(?:\{([^}]*)\}|(.))|\\footnotemark(?:\[\d+\])?/g, (_, run, one) =>
      raised(run ?? one ?? ''),
    )
    .replace(/\\[a-z]+\*?|(?<!\\)[{}$]/gi, '')
    .replace(/\\[, ;]|~/g, ' ')
    .replace(/\\(.)/g, '$1');
}

/** The rows of a LaTeX table, each numbered by its line; null for other text. */
export function latexRows(text: string): GridRow[] | null {
  if (!text.includes('\\\\') || !text.includes('&')) return null;
  const source = text.replace(/\r\n?/g, '\n').replace(/(?<![\\\d])%.*/g, '');
  const body = BODY.exec(source);
  if (!body && !/^.*&.*\\\\\s*$/m.test(source.slice(0, 5000))) return null;
  const [start, end] = body?.indices?.[1] ?? [0, source.length];
  const lines = (part: string): number => part.split('\n').length - 1;
  let line = 1 + lines(source.slice(0, start));
  let last = 0;
  return source
    .slice(start, end)
    .split(/\\\\(?:\[[^\]]*\])?/)
    .flatMap((part) => {
      line += lines(part);
      const cells = part
        .replace(RULES, '')
        .split(/(?<!\\)&/)
        .flatMap((cell) => {
          const [, span = '1', inner = cell] = /\\multicolumn\{(\d+)\}\{(?:[^{}]|\{[^{}]*\})*\}(.*)/s.exec(cell) ?? [];
          return [cellText(inner), ...Array<string>(Math.min(WIDEST_SPAN, Math.max(0, Number(span) - 1))).fill('')];
        });
      if (cells.every((cell) => cell.trim() === '')) return [];
      last = Math.max(last + 1, line);
      return [{ row: last, cells: cells.map((cell) => ({ text: cell })) }];
    });
}
