import { read as readWorkbook } from '@e965/xlsx';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { historySchema, nameKey, type History } from '../../../src/engine/inputs/history';
import { historyCsv, historyXlsx } from '../../../src/tables/history/export-history';
import { read } from '../support/histories';

const AWKWARD = [
  '=1+1',
  '+x',
  '-',
  '@a',
  "'=x",
  "'t Hart",
  'NA',
  'Total',
  'n',
  'Notes',
  '12',
  '1,234',
  'a;b',
  'say "x"',
  'a  b',
  'Ζωή 试验',
  'Age (SD)',
  '* note',
  '#3',
  'no',
  'a, "b"',
  '_x0041_',
];
const text = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ minLength: 1 }).map((each) => each.trim() || 'x'),
);
const optional = fc.oneof(fc.constant(''), text, fc.constant('two\nlines'));
const number = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
  fc.constantFrom(1.234, 0.5, 2010),
);

const covariates = fc.uniqueArray(
  fc.record({ name: text, kind: fc.constantFrom('numeric', 'categorical'), unit: fc.constantFrom('', 'kg/m²', '%') }),
  {
    maxLength: 3,
    selector: ({ name }) => nameKey(name),
  },
);
const histories = covariates
  .filter((list) => list.every(({ name }) => nameKey(name) !== '' && name !== '__proto__'))
  .chain((list) => {
    const values = fc.record(
      Object.fromEntries(list.map(({ name, kind }) => [name, fc.option<unknown>(kind === 'numeric' ? number : text)])),
    );
    const trial = fc.record({
      name: text,
      patients: fc.integer({ min: 50, max: 1e6 }),
      responders: fc.nat(50),
      values,
      reference: optional,
      notes: optional,
      exclusion: fc.option(text),
    });
    return fc
      .array(trial, { minLength: 1, maxLength: 5 })
      .map((trials) => historySchema.parse({ covariates: list, trials }));
  });

it.each([
  ['CSV', async (history: History) => historyCsv(history)],
  ['XLSX', historyXlsx],
])('reads an export to %s back equal', async (_, write) => {
  const property = fc.asyncProperty(histories, async (history) => {
    expect(await read(await write(history))).toEqual(history);
  });
  await fc.assert(property, { seed: 4, numRuns: 150 });
});

it('keeps text that starts like a formula as text, and negative numbers as numbers', async () => {
  const history = historySchema.parse({
    covariates: [{ name: '@x', kind: 'numeric' }],
    trials: [{ name: '=1+1', patients: 9, responders: 1, values: { '@x': -2 }, reference: '+a', notes: '-b\nc' }],
  });
  expect(historyCsv(history)).toContain(`"'@x [numeric]"`);
  expect(historyCsv(history)).toContain(`"'=1+1",9,1,-2,"'+a",`);
  const sheet = readWorkbook(await historyXlsx(history)).Sheets['Historical trials'];
  expect([sheet.A2, sheet.D2]).toMatchObject([
    { t: 's', v: '=1+1' },
    { t: 'n', v: -2 },
  ]);
  expect(sheet.A2.f).toBeUndefined();
});
