import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { InputError } from '../../src/core/input-error';
import { historySchema } from '../../src/engine/inputs/history';
import { readings } from '../../src/tables/cells/numbers';
import { derivationSchema } from '../../src/tables/patients/derivation';
import { derive } from '../../src/tables/patients/derive';
import { readDataset } from '../../src/tables/patients/read-dataset';
import { CLEAN, file, preview } from './support/histories';
import { asXlsx, packXlsx, subjects, WRITERS } from './support/patient-files';

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 4), numRuns: Number(process.env.FUZZ_RUNS ?? 300) };
const PIECES = [
  ...',;\t"\n\r .%/()-<>&\0',
  '',
  '0',
  '999',
  '1e999',
  'Total',
  'NA',
  'ÿ',
  '__proto__',
  '</c>',
  '<row>',
  ' r="ZZZZ1"',
  '&#x110000;',
];

/** The bytes with a few runs replaced. */
function damaged(bytes: Buffer) {
  const piece = fc.oneof(fc.constantFrom(...PIECES).map(Buffer.from), fc.uint8Array({ maxLength: 2 }));
  const edit = fc.tuple(fc.noBias(fc.nat(bytes.length)), fc.option(fc.nat(12)), piece);
  return fc
    .array(edit, { minLength: 1, maxLength: 4 })
    .map((edits) =>
      edits.reduce<Buffer>(
        (before, [at, cut, added]) =>
          Buffer.concat([before.subarray(0, at), added, before.subarray(at + (cut ?? added.length))]),
        bytes,
      ),
    );
}

function refusal(error: unknown): null {
  if (error instanceof InputError) return null;
  throw error;
}

async function checkHistory(content: string | Buffer) {
  const result = await preview(content).catch(refusal);
  if (!result) return;
  expect(result.history === null).toBe(result.problems.length + result.questions.length > 0);
  if (!result.history) return;
  expect(historySchema.parse(result.history).trials).toHaveLength(result.rows.filter(({ leftOut }) => !leftOut).length);
  for (const { row, leftOut } of result.rows)
    if (leftOut) expect(result.notices.map((notice) => notice.row)).toContain(row);
}

async function checkPatients(bytes: Buffer) {
  const dataset = await readDataset(file(bytes)).catch(refusal);
  if (!dataset) return;
  dataset.variables.forEach((_, index) => expect(dataset.column(index)).toHaveLength(dataset.rows));
  const { rule } = derive(dataset, { stage: 'interim', options: {}, rule: null });
  const covariates = [{ name: 'age', variable: 'AGE', summary: 'mean' as const, level: null }];
  const { derivation } = derive(dataset, {
    stage: 'interim',
    options: {},
    rule: { ...rule, blank: 'excluded', covariates },
  });
  if (derivation) derivationSchema.parse(derivation);
}

it('gives a damaged history a valid result or a reason, and accounts for every row', async () => {
  await fc.assert(fc.asyncProperty(damaged(Buffer.from(CLEAN)), checkHistory), RUNS);
});

it('does so for any table of odd cells', async () => {
  const header = fc.shuffledSubarray(
    ['trial', 'n', 'N', 'r', 'rate', '%', 'failures', 'arm', 'age (SD)', '', 'excluded', 'constructor'],
    { minLength: 2 },
  );
  const cell = fc.constantFrom(
    '',
    '0',
    '5',
    '50',
    '1,234',
    '1.000',
    '0,5',
    '5/50',
    '5 (10%)',
    '10%',
    '-1',
    'NA',
    'Total',
    'A',
    'B',
    '* note',
  );
  const table = header.chain((names) =>
    fc
      .array(fc.array(cell, { minLength: names.length, maxLength: names.length }), { maxLength: 4 })
      .map((rows) => [names, ...rows]),
  );
  await fc.assert(
    fc.asyncProperty(table, (rows) => checkHistory(rows.map((row) => row.join(';')).join('\n'))),
    RUNS,
  );
});

it.each(Object.entries(WRITERS))('reads or refuses a damaged %s patient file', async (_, write) => {
  await fc.assert(fc.asyncProperty(damaged(write(subjects(9))), checkPatients), RUNS);
});

it("reads or refuses a workbook whose sheet's XML is damaged", async () => {
  const parts = unzipSync(asXlsx(subjects(4)));
  const strings = strFromU8(parts['xl/sharedStrings.xml']);
  const sheets = damaged(Buffer.from(parts['xl/worksheets/sheet1.xml']));
  await fc.assert(
    fc.asyncProperty(sheets, (xml) => checkPatients(packXlsx(xml.toString(), strings))),
    RUNS,
  );
});

it.each([
  ['en-US', 'point'],
  ['en-IN', 'point'],
  ['de-CH', 'point'],
  ['de-DE', 'comma'],
  ['fr-FR', 'comma'],
] as const)('reads every number as %s writes it', (locale, mark) => {
  const property = fc.property(fc.integer(), fc.nat(4), (digits, decimals) => {
    const value = digits / 10 ** decimals;
    const text = value.toLocaleString(locale, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
    expect(readings(text.replace(/\s/g, ' '))[mark]).toEqual({ value, decimals });
  });
  fc.assert(property, RUNS);
});
