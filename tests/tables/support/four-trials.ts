import { withAnswer, type ImportOptions } from '../../../src/tables/history/import-options';
import { counts, preview } from './histories';

export const CONTROLS = ['12/50', '30/120', '9/44', '310/1204'];

const TRIALS = [
  ['Alder', 2005, 12, 50, 25, 52],
  ['Birch', 2008, 30, 120, 61, 118],
  ['Cedar', 2012, 9, 44, 20, 45],
  ['Dunn', 2015, 310, 1204, 590, 1198],
] as const;

/**
 * A header, then the lines for each of four trials. In braces: s for its name, a and y for author and year, i for its
 * number; r, n, f and p for the controls' events, patients, non-events and percentage; R, N, F and P for the treated;
 * t and T for both arms' events and patients; h and H for half the controls' events and patients, g and G for the rest.
 */
export function table(header: string, ...lines: string[]): string {
  return [header, ...rows(...lines)].join('\n');
}

export function rows(...lines: string[]): string[] {
  return TRIALS.flatMap(([a, y, r, n, R, N], at) => {
    const [p, P] = [r / n, R / N].map((rate) => (100 * rate).toFixed(2));
    const [h, H] = [r >> 1, n >> 1];
    const values: Record<string, unknown> = {
      ...{ s: `${a} ${y}`, a, y, i: at + 1, r, n, f: n - r, p, R, N, F: N - R, P },
      ...{ t: r + R, T: n + N, h, H, g: r - h, G: n - H },
    };
    return lines.map((line) => line.replace(/\{(\w)\}/g, (_, key) => String(values[key])));
  });
}

/** Takes the first choice of each question in turn. */
export async function takeFirstChoices(content: string | Uint8Array) {
  const asked: string[] = [];
  let options: ImportOptions = {};
  let last = await preview(content, options);
  while (last.questions.length > 0 && asked.length < 8) {
    asked.push(last.questions[0].message);
    options = withAnswer(options, last.questions[0].choices[0].answer);
    last = await preview(content, options);
  }
  return { asked: asked.join('\n'), counts: counts(last.history) ?? last.problems.map(({ message }) => message) };
}
