import { expect, it } from 'vitest';
import { enterCells } from '../../../src/renderer/history/enter-cells';
import { toHistory, toSheet } from '../../../src/renderer/history/sheet';
import { draftOf, withDraft } from '../../../src/renderer/history/unfinished-rows';
import { readerOf } from '../../../src/tables/endpoints/registry';

const EMPTY = { covariates: [], trials: [] };
const READERS = {
  means: readerOf({ model: { endpoint: 'normal' } }),
  logRates: readerOf({ model: { endpoint: 'normal', logScale: true } }),
  counts: readerOf({ model: { endpoint: 'count' }, unit: 'year' }),
  survival: readerOf({ model: { endpoint: 'survival' }, unit: 'year' }),
};
type Kind = keyof typeof READERS;

const typed = (kind: Kind, texts: string[], onconvert?: (note: string) => void) =>
  enterCells(toSheet(EMPTY, READERS[kind]), 0, 0, [['A', ...texts]], onconvert);

it.each<[Kind, string[], object, string]>([
  ['means', ['25', '−12,5', '5'], { patients: 25, mean: -12.5, sd: 5 }, ''],
  ['means', ['25', '12 (SD 5)'], { mean: 12, sd: 5 }, ''],
  ['means', ['25', '12', 'SE 1.1'], { sd: 5.5 }, 'Row 1: SE 1.1 became SD 5.5, for 25 patients.'],
  [
    'means',
    ['25', '12 (95% CI 10 to 14)'],
    { sd: expect.closeTo(10 / 2.063899, 4) },
    '95% CI 10 to 14 became SD 4.845',
  ],
  ['means', ['25', '12', '95% CI ± 2'], { sd: expect.closeTo(10 / 2.063899, 4) }, 'became SD 4.845'],
  ['logRates', ['25', '0.3', '0.1'], { mean: 0.3, sd: 0.5 }, ''],
  ['counts', ['20', '400', 'NR'], { events: 20, exposure: 400, patients: null }, ''],
  ['counts', ['20', '5 per 100'], { exposure: 400 }, '400 patient-years'],
  ['counts', ['20', '120 months'], { exposure: 10 }, '10 patient-years'],
  ['survival', ['50', 'median 12 months', '80'], { exposure: expect.closeTo(50 / Math.LN2, 4) }, 'for 50 events'],
])('%s takes %j', (kind, texts, arm, note) => {
  const notes: string[] = [];
  expect(toHistory(typed(kind, texts, (each) => notes.push(each))).trials).toMatchObject([arm]);
  expect(notes).toEqual(note ? [expect.stringContaining(note)] : []);
});

it.each<[Kind, string[], number, string]>([
  ['means', ['25', '12', '0'], 3, 'The SD must be'],
  ['means', ['25', '12 (4.5)'], 3, 'could be an SD or a standard error'],
  ['means', ['25', '12', '10 to 14'], 3, 'level'],
  ['logRates', ['25', '0.3', '-1'], 3, 'The standard error must be'],
  ['counts', ['20', '-4'], 2, 'The exposure must be'],
  ['counts', ['20', 'rate 5'], 2, 'how much exposure'],
  ['counts', ['20', 'median 5'], 2, 'only for a time to event'],
  ['survival', ['50', '90', '40'], 1, 'Events (50) exceed the patients (40)'],
])('%s marks the cell in %j, and keeps the row as a draft', (kind, texts, column, message) => {
  const sheet = typed(kind, texts);
  expect([...sheet.rows[0].errors]).toEqual([[column, expect.stringContaining(message)]]);
  expect(toHistory(sheet).trials).toEqual([]);
  expect(withDraft(EMPTY, READERS[kind], draftOf(sheet)).rows[0].cells).toEqual(sheet.rows[0].cells);
});

it('converts a standard error once the patients are known', () => {
  const sheet = enterCells(typed('means', ['', '12', 'SE 1.1']), 0, 1, [['25']]);
  expect(toHistory(sheet).trials).toMatchObject([{ sd: 5.5 }]);
});
