import fc from 'fast-check';
import type { History } from '../../../src/engine/inputs/history';
import { withAnswer, type ImportOptions } from '../../../src/tables/history/import-options';
import { preview, workbook } from './histories';

const pick = <Item>(...items: Item[]) => fc.constantFrom(...items);
const syllable = pick('zor', 'qui', 'bel', 'tra', 'mon', 'dex', 'fal', 'vu', 'ke');
const drug = fc
  .tuple(syllable, syllable, pick('mab', 'tinib', 'zole', 'pril', 'mab 40 mg'))
  .map((parts) => parts.join('').replace(/^./, (first) => first.toUpperCase()));
const arm = (lowest: number, highest: number) =>
  fc
    .tuple(fc.noBias(fc.integer({ min: 24, max: 900 })), fc.noBias(fc.integer({ min: lowest, max: highest })))
    .map(([n, percent]) => ({ n, r: Math.round((n * percent) / 100) }));
const AUTHORS = ['Alder', 'Birch', 'van Cedar', 'Dunn et al.', 'Élm', 'Fir', 'Gum'];

export const histories = fc
  .record({
    arms: fc.array(fc.tuple(arm(15, 35), arm(40, 70), fc.boolean()), { minLength: 2, maxLength: 7 }),
    control: fc.oneof(pick('Placebo', 'PBO', 'sham', 'Usual care', 'Placebo + MTX', 'Control'), drug),
    treated: drug,
    controlFirst: fc.boolean(),
    naming: pick('cited', 'numbered', 'acronym'),
    study: pick('Study', 'trial', 'studlab', 'Study name'),
    words: pick(['Events', 'Total'], ['Responders', 'N'], ['r', 'n'], ['events', 'patients'], ['Successes', 'Size']),
    form: pick(',', ';', '\t', 'xlsx'),
    covariate: fc.boolean(),
    variant: fc.noBias(fc.nat(999)),
  })
  .filter(({ control, treated }) => control.slice(0, 6) !== treated.slice(0, 6))
  .map((drawn) => {
    const trials = drawn.arms.map(([control, treated, swap], at) => {
      const names = {
        cited: `${AUTHORS[at]} ${2001 + 2 * at}`,
        numbered: `Trial ${at + 1}`,
        acronym: `${'ABCDEFG'[at]}STRA`,
      };
      const [c, t] = [
        { ...control, name: drawn.control },
        { ...treated, name: drawn.treated },
      ];
      return {
        name: names[drawn.naming],
        at,
        c,
        t,
        arms: drawn.controlFirst ? [c, t] : [t, c],
        mixed: swap ? [c, t] : [t, c],
      };
    });
    const oneOf = <Item>(...items: Item[]) => items[drawn.variant % items.length];
    return { ...drawn, trials, oneOf, names: trials[0].arms.map(({ name }) => name) };
  });

export type Drawn = typeof histories extends fc.Arbitrary<infer Value> ? Value : never;
export type Rows = (string | number)[][];

export function write(rows: Rows, { form }: Drawn): string | Buffer {
  if (form === 'xlsx') return workbook({ Trials: rows });
  return rows.map((row) => row.map((cell) => (String(cell).includes(form) ? `"${cell}"` : cell)).join(form)).join('\n');
}

/** Whether some way of answering the questions gives the wanted history. */
export async function canReach(
  content: string | Buffer,
  isWanted: (history: History | null) => boolean,
  options: ImportOptions,
  depth: number,
): Promise<boolean> {
  const { history, questions } = await preview(content, options);
  if (history || depth === 0) return isWanted(history);
  for (const { answer } of questions[0]?.choices ?? [])
    if (await canReach(content, isWanted, withAnswer(options, answer), depth - 1)) return true;
  return false;
}
