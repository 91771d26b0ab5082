import { sampleSd } from '../../../engine/math/arrays';
import { list } from '../../../core/phrases';
import { distinct } from '../../history/arm-names';
import type { ImportOptions } from '../../history/import-options';
import type { Choice, Findings, Question } from '../../history/import-preview';
import { columnName } from '../../history/table';
import { quote, rowList } from '../../phrases';
import type { MeanRow, Spread } from './read-means';

/** Trials of one outcome seldom differ in their SDs by this factor. */
const IMPLAUSIBLE = 3;
/** The least SD of log √n, and the fewest trials, over which a whole column shows its kind. */
const [SIZES_VARY, ENOUGH_TRIALS] = [0.2, 4];
/** How much more even the SDs must become under the other reading. */
const MORE_EVEN = 0.4;
const NAMES = { sd: 'SDs', se: 'standard errors' };

interface Read {
  row: number;
  spread: Spread;
  sd: number;
  /** The SD if the spread were of the other kind. */
  otherSd: number;
}

type Kind = keyof typeof NAMES;
const otherKind = (kind: Kind): Kind => (kind === 'sd' ? 'se' : 'sd');
const short = (value: number): number => Number(value.toPrecision(3));
const unevenness = (values: number[]): number => sampleSd(values.map(Math.log));

/** Standard errors shrink as arms grow, and SDs do not. */
function wholeColumn(rows: Read[], kind: Kind): Question | undefined {
  if (rows.length < ENOUGH_TRIALS || unevenness(rows.map(({ sd, otherSd }) => sd / otherSd)) < SIZES_VARY) return;
  if (unevenness(rows.map(({ otherSd }) => otherSd)) > MORE_EVEN * unevenness(rows.map(({ sd }) => sd))) return;
  const { column } = rows[0].spread;
  const behaviour = kind === 'sd' ? 'shrink as the arms grow' : 'do not shrink as the arms grow';
  return {
    column: column.index,
    message: `The ${NAMES[kind]} in ${columnName(column)} ${behaviour}, and so look like ${NAMES[otherKind(kind)]}. Check the source, and say which they are.`,
    choices: [otherKind(kind), kind].map((spread) => ({ label: `They are ${NAMES[spread]}`, answer: { spread } })),
  };
}

/** A mistaken kind makes an SD too small, or a standard error too large, so the far end of the others is the measure. */
function someRows(rows: Read[], all: number[], kind: Kind): Question | undefined {
  const usual = kind === 'sd' ? Math.max(...all) : Math.min(...all);
  const distance = (sd: number): number => Math.abs(Math.log(sd / usual));
  const odd = rows.filter(
    ({ sd, otherSd }) => distance(sd) > Math.log(IMPLAUSIBLE) && distance(otherSd) < distance(sd),
  );
  if (odd.length === 0) return;
  const values = list(odd.map(({ spread }) => spread.value));
  const choice = (chosen: Kind): Choice => ({
    label: `Read as ${NAMES[chosen]}: SD ${list(odd.map(({ sd, otherSd }) => short(chosen === kind ? sd : otherSd)))}`,
    answer: { rowSpread: Object.fromEntries(odd.map(({ row }) => [row, chosen])) },
  });
  const { column } = odd[0].spread;
  return {
    row: odd[0].row,
    column: column.index,
    message: `${rowList(odd.map(({ row }) => row))}, ${columnName(column)}: ${values} would be ${kind === 'sd' ? 'small' : 'large'} for ${NAMES[kind]}, beside another trial's SD of ${short(usual)}, and would fit as ${NAMES[otherKind(kind)]}. Check the source, and say which.`,
    choices: [choice(otherKind(kind)), choice(kind)],
  };
}

/** Asks where SDs and standard errors seem to have been confused. */
export function doubtSpreads(trials: MeanRow[], options: ImportOptions, findings: Findings): void {
  const sds = trials.flatMap(({ data }) => data?.sd ?? []);
  if (sds.length < trials.length) return;
  for (const kind of ['sd', 'se'] as const) {
    const rows = trials.flatMap(({ row, data, spread }): Read[] => {
      if (!data || spread?.kind !== kind || spread.isStated) return [];
      return [{ row, spread, sd: data.sd, otherSd: data.sd * Math.sqrt(data.patients) ** (kind === 'sd' ? 1 : -1) }];
    });
    const mayBeWhole = rows.length === trials.length && options.spread === undefined;
    const question = (mayBeWhole ? wholeColumn(rows, kind) : undefined) ?? someRows(rows, sds, kind);
    if (question) return void findings.questions.push(question);
  }
}

export function checkUnits(trials: MeanRow[], findings: Findings): void {
  const units = distinct(trials.map(({ unit = '' }) => unit.replace(/(?<=...)s$/, '')));
  if (units.length > 1)
    findings.problems.push({ message: `The means are in ${list(units.map(quote))}. Convert them to one unit.` });
}
