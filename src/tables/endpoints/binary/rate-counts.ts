import type { Counts } from '../../../engine/endpoints/binary/arm';
import { counted, list } from '../../../core/phrases';
import { cellAt } from '../../cells/grid';
import { mentionsPercent } from '../../history/header-names';
import type { ImportOptions } from '../../history/import-options';
import { MOST_CHOICES, type Choice, type Question } from '../../history/import-preview';
import { countsForRate, detectScale, rateAgrees, type RateScale } from '../../history/rates';
import { columnName, type Column } from '../../history/table';
import { quote } from '../../phrases';
import type { CountReader, Rate } from './count-reader';

export function checkRate(reader: CountReader, { reading, column, scale, attached }: Rate, counts: Counts): void {
  const scales: RateScale[] = scale ? [scale] : ['percent', 'proportion'];
  if (scales.some((each) => rateAgrees(reading, each, counts.responders, counts.patients))) return;
  const actual = `${counts.responders}/${counts.patients} is ${((100 * counts.responders) / counts.patients).toFixed(1)}%`;
  const text = `${quote(cellAt(reader.row, column.index).text)} does not agree with the counts: ${actual}.`;
  if (attached) reader.fault(column, `${text} Correct the count, the patients or the percentage.`);
  else reader.result.notices.push(reader.place(column, `${text} The counts were used.`));
}

function countFromRate(
  reader: CountReader,
  rate: Rate,
  scale: RateScale,
  patients: number,
  columnDecimals: number,
): void {
  const { column, reading } = rate;
  const text = quote(cellAt(reader.row, column.index).text);
  const full = scale === 'percent' ? 100 : 1;
  if (reading.value < 0 || reading.value > full)
    return reader.fault(column, `the rate ${text} is not from 0 to ${full}.`);
  const exact = (reading.value * patients) / full;
  const counts = countsForRate(reading, scale, patients);
  if (counts.length === 1) return void Object.assign(reader.result, { responders: counts[0], fromRate: true });

  const choice = (count: number): Choice => ({
    label: `${count} (${((full * count) / patients).toFixed(Math.min(6, reading.decimals + 2))}${full === 100 ? '%' : ''})`,
    answer: { responders: { [reader.row.row]: count } },
  });
  if (counts.length === 0) {
    const nearest = [Math.floor(exact), Math.ceil(exact)];
    const message = `no count of ${patients} patients rounds to ${text}; the nearest are ${list(nearest)}. Check the rate and the patients.`;
    return void reader.result.questions.push({
      ...reader.place(column, message),
      choices: nearest.map(choice),
      takesCount: true,
    });
  }
  const many = counts.length > MOST_CHOICES;
  const candidates = counts.length > 3 ? `any count from ${counts[0]} to ${counts.at(-1)}` : list(counts, 'or');
  const choices = (many ? [Math.round(exact)] : counts).map(choice);
  if (columnDecimals > reading.decimals && columnDecimals <= 10)
    choices.push({
      label: `All rates have ${counted(columnDecimals, 'decimal')}; zeros were dropped`,
      answer: { rateDecimals: columnDecimals },
    });
  const message = `${text} of ${patients} patients could be ${candidates} responders. Give the count.`;
  reader.result.questions.push({ ...reader.place(column, message), choices, takesCount: many });
}

function scaleQuestion(column: Column): Question {
  return {
    column: column.index,
    message: `The rates in ${columnName(column)} are all 1 or less, and could be percentages or proportions. Say which.`,
    choices: [
      { label: 'Percentages: 0.5 is 0.5%', answer: { rateScale: 'percent' } },
      { label: 'Proportions: 0.5 is 50%', answer: { rateScale: 'proportion' } },
    ],
  };
}

/** Works out the responders of the rows that give only a rate. */
export function convertRates(readers: CountReader[], options: ImportOptions): void {
  const waiting = readers.flatMap((reader) => {
    const { rate, result } = reader;
    if (!rate || reader.faulty || result.responders !== undefined || result.patients === undefined) return [];
    const reading = { ...rate.reading, decimals: Math.max(rate.reading.decimals, options.rateDecimals ?? 0) };
    return [{ reader, rate: { ...rate, reading }, patients: result.patients }];
  });
  if (waiting.length === 0) return;
  const { header } = waiting[0].rate.column;
  const signed = mentionsPercent(header) || waiting.some(({ rate }) => rate.scale);
  const stated = signed ? 'percent' : /prop|fraction/i.test(header) ? 'proportion' : null;
  const bare = waiting
    .filter(({ rate }) => !rate.scale)
    .map(({ rate, patients }) => ({ rate: rate.reading, patients }));
  const columnScale = options.rateScale ?? detectScale(bare, stated);
  const decimals = Math.max(...waiting.map(({ rate }) => rate.reading.decimals));
  for (const { reader, rate, patients } of waiting) {
    const scale = rate.scale ?? columnScale;
    if (scale) countFromRate(reader, rate, scale, patients, decimals);
    else reader.result.questions.push(scaleQuestion(rate.column));
  }
}
