import { readFileSync } from 'node:fs';
import { deflateSync, gzipSync } from 'node:zlib';
import { utils } from '@e965/xlsx';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { ruleSchema, type Rule } from '../../../src/tables/patients/derivation';
import { derive } from '../../../src/tables/patients/derive';
import { describeDerivation } from '../../../src/tables/patients/describe-derivation';
import { readDataset } from '../../../src/tables/patients/read-dataset';
import { file, messages, workbook } from '../support/histories';
import { asDatasetJson, asXpt, columns, subjects, WRITERS, type Row } from '../support/patient-files';

const sample = (name: string) => readFileSync(`tests/data/misread/patients/${name}`);

async function examine(content: string | Buffer, rule: Partial<Rule>, outcome?: string) {
  const base = { subject: 'USUBJID', arm: 'TRT01P', control: ['Placebo'], response: 'AVAL', responderValues: ['1'] };
  const dataset = await readDataset(file(content));
  return derive(dataset, { stage: 'interim', options: {}, outcome, rule: ruleSchema.parse({ ...base, ...rule }) });
}

const controls = (...values: string[]) =>
  ['USUBJID;TRT01P;AVAL', ...values.map((value, id) => `${id};Placebo;${value}`)].join('\n');
const atMost = (value: number): Partial<Rule> => ({ threshold: { comparison: '<=', value } });

it.each<[string, Partial<Rule>, number]>([
  ['v8.xpt', {}, 6],
  ['zero-padded.xpt', {}, 6],
  ['gbk.xpt', { control: ['安慰剂'], response: 'AVALC', responderValues: ['是'] }, 6],
  ['merged-arm.xlsx', { response: 'AVALC', responderValues: ['Y'] }, 6],
  ['percent-format.xlsx', { response: 'PCHG', ...atMost(-50) }, 6],
  ['padded-decimals.json', { threshold: { comparison: '>=', value: 2 } }, 6],
  ['special-missing.csv', { blank: 'excluded' }, 5],
])('finds 2 responders in %s', async (name, rule, patients) => {
  expect((await examine(sample(name), rule)).derivation?.control).toEqual({ responders: 2, patients });
});

describe('SAS transport', () => {
  // Written by haven 2.5.1's write_xpt with its defaults; the second has a format with a long name.
  it.each(['long-labels', 'long-formats'])('reads version 8 with %s', async (name) => {
    const dataset = await readDataset(file(readFileSync(`tests/data/haven/haven-${name}.xpt`)));
    expect(dataset).toMatchObject({ rows: 12, sheet: 'efficacy_analysis', notices: [] });
    expect(dataset.variables.slice(2)).toEqual([
      {
        name: 'response_at_week_12',
        label: 'Response at week 12 by the criteria of the American College of Rheumatology',
      },
      { name: 'response_at_week_24', label: '' },
      { name: 'SITE', label: 'Site' },
    ]);
    expect(dataset.column(2).slice(0, 6)).toEqual([1, 0, 1, 0, 0, null]);
    expect(dataset.column(4)[11]).toBe('Łódź');
  });

  it('holds version 8 to the number of rows that it declares', async () => {
    const declaring = (rows: number) => {
      const bytes = sample('v8.xpt');
      bytes.write(String(rows).padStart(15).padEnd(32), bytes.indexOf('OBSV8') + 28);
      return readDataset(file(bytes));
    };
    expect((await declaring(12)).rows).toBe(12);
    for (const rows of [11, 1e14]) await expect(declaring(rows)).rejects.toThrow('damaged or cut short');
  });

  const zeroPadded = (names: string[], rows: Row[]) => {
    const bytes = asXpt({ names, rows });
    return bytes.fill(0, bytes.findLastIndex((byte) => byte !== 0x20) + 1);
  };

  it('tells zeros that pad from zeros that are data', async () => {
    const numbers = [
      [1, 1],
      [2, 0],
      [3, 0],
    ];
    expect(await columns(zeroPadded(['ID', 'Y'], numbers))).toEqual({ ID: [1, 2, 3], Y: [1, 0, 0] });
    const unnumbered = [
      [1, 1, 1],
      [0, 0, 0],
    ];
    expect((await columns(asXpt({ names: ['A', 'B', 'Y'], rows: unnumbered }))).Y).toEqual([1, 0]);
    await expect(columns(zeroPadded(['A', 'B', 'Y'], unnumbered))).rejects.toThrow('cannot be told from patients');
  });

  it('passes over a block of zeros with a notice, and refuses a file whose end was zeroed', async () => {
    const blocked = await readDataset(file(Buffer.concat([asXpt(subjects(60)), Buffer.alloc(512)])));
    expect(blocked).toMatchObject({ rows: 60, notices: [expect.stringContaining('run of zeros')] });
    await expect(columns(asXpt(subjects(600)).fill(0, 8000))).rejects.toThrow('damaged or cut short');
  });

  it.each([
    ['gb18030', ['安慰剂', '试验药', '是', '未']],
    ['shift_jis', ['プラセボ', '実薬', '有効']],
    ['big5', ['安慰劑', '試驗藥', '是']],
    ['windows-1252', ['Placébo', 'Médicament']],
  ])('detects %s, with a notice, and reads it when chosen', async (encoding, levels) => {
    const bytes = asXpt({
      names: ['X'],
      rows: levels.map((level) => [iconv.encode(level, encoding).toString('latin1')]),
    });
    expect(await readDataset(file(bytes))).toMatchObject({ encoding, notices: [expect.stringContaining(encoding)] });
    expect(await columns(bytes, { encoding })).toEqual({ X: levels });
  });

  it('keeps to the chosen encoding, also where the text is valid UTF-8', async () => {
    const korean = asXpt({ names: ['X'], rows: [[iconv.encode('위약', 'cp949').toString('latin1')]] });
    expect(await columns(korean, { encoding: 'cp949' })).toEqual({ X: ['위약'] });
    expect(new Set((await columns(sample('gbk.xpt'), { encoding: 'gbk' })).AVALC)).toEqual(new Set(['是', '未']));
  });
});

describe('compressed files', () => {
  const { rows, ...metadata } = JSON.parse(asDatasetJson(subjects(9)).toString());
  const lines = [metadata, ...rows].map((line) => JSON.stringify(line)).join('\r\n');

  it.each([1, 3, 6, 9])('reads Dataset-JSON compressed at level %i, under the hash of the file', async (level) => {
    const packed = file(deflateSync(lines, { level }));
    expect(await readDataset(packed)).toMatchObject({
      format: 'dataset-json',
      rows: 9,
      source: { sha256: packed.sha256 },
    });
  });

  it.each(Object.entries(WRITERS))('reads gzipped %s, and refuses it cut short', async (_, write) => {
    const packed = gzipSync(write(subjects(9)));
    expect(await columns(packed)).toEqual(await columns(write(subjects(9))));
    await expect(columns(packed.subarray(0, -9))).rejects.toThrow('damaged or cut short');
  });

  it('takes no text for compressed by its first letters', async () => {
    expect(await columns('x^2,y\n4,1')).toEqual({ 'x^2': ['4'], y: ['1'] });
  });
});

describe.each(['xlsx', 'ods', 'fods', 'biff8', 'xlsb'] as const)('a workbook as %s', (type) => {
  it('gives merged cells to each row and column, under a header of two rows', async () => {
    const sheet = utils.aoa_to_sheet([
      ['Listing 1'],
      ['Arm', 'Subject', 'Response'],
      [null, null, 'Week 12', 'Week 24'],
      ['Placebo', 1, 'Y', 'N'],
      [null, 2, 'ND'],
      ['Drug', 3, 'N', 'Y'],
      ['ND: not done'],
    ]);
    sheet['!ref'] = 'A1:D7';
    sheet['!merges'] = ['A1:D1', 'A2:A3', 'B2:B3', 'C2:D2', 'A4:A5', 'C5:D5', 'A7:D7'].map(utils.decode_range);
    expect(await columns(workbook({ sheet }, type))).toEqual({
      Arm: ['Placebo', 'Placebo', 'Drug'],
      Subject: [1, 2, 3],
      'Week 12': ['Y', 'ND', 'N'],
      'Week 24': ['N', 'ND', 'Y'],
    });
  });
});

it.each(['percent.xlsx', 'percent.ods', 'percent.xls'])(
  "reads LibreOffice's %s as the sheet shows it",
  async (name) => {
    expect(await columns(readFileSync(`tests/data/libreoffice/${name}`))).toEqual({
      ID: [1, 2, 3, 4],
      ARM: ['Placebo', 'Placebo', 'Placebo', 'Placebo'],
      PCHG: ['-50%', '-57%', '1.234%', '#DIV/0!'],
      DATE: ['2024-02-29', '2024-02-29', '2024-03-01', null],
      A: [1, 1, 1, 1],
      B: [1, 1, 1, 1],
    });
  },
);

it('reads an ODS of trials as a sound workbook', async () => {
  expect((await columns(sample('ods.ods'))).Responders).toEqual([12, 30, 9, 310]);
});

it('says how to convert a SAS data set', async () => {
  const start = Buffer.from(`${'00'.repeat(12)}c2ea8160b31411cf`, 'hex');
  await expect(columns(start)).rejects.toThrow(/%loc2xpt.*haven::write_xpt/);
});

describe('values', () => {
  it('reads padded and grouped decimals in Dataset-JSON, and leaves text alone', async () => {
    const declared = [
      { name: 'X', dataType: 'decimal' },
      { name: 'ID', dataType: 'string' },
    ];
    const rows = [' 1.300', '1,234.5 ', '+2E-1', ' .A'].map((value) => [value, '007']);
    expect(await columns(JSON.stringify({ columns: declared, rows }))).toMatchObject({
      X: [1.3, 1234.5, 0.2, ' .A'],
      ID: ['007', '007', '007', '007'],
    });
  });

  it('takes every special missing value for a blank, and 1.0 for 1', async () => {
    const { derivation } = await examine(controls('1', '1.0', '1,00', '0', '.a', '.Z', '._', ' .'), {
      blank: 'excluded',
    });
    expect(derivation).toMatchObject({ control: { responders: 3, patients: 4 }, blanks: { control: 4 } });
  });

  it('reads percentages in text, and refuses them beside plain numbers', async () => {
    const { derivation, notices } = await examine(controls('-50%', '−75,5 %', '-49,9%', '0'), atMost(-50));
    expect(derivation?.control).toEqual({ responders: 2, patients: 4 });
    expect(notices).toEqual(['AVAL holds percentages: 50% is read as 50.']);
    expect(messages((await examine(controls('-50%', '-0.6'), atMost(-50))).problems)).toContain('beside plain numbers');
  });

  it("says that SAS's PERCENT format does not scale a threshold", async () => {
    const bytes = sample('v8.xpt');
    bytes.write('PERCENT', bytes.indexOf('PCHG') + 48);
    expect((await examine(bytes, { response: 'PCHG', ...atMost(-50) })).notices.join()).toContain('50% is 0.5');
  });

  it("asks about values that may be blanks, and records the answer in the endpoint's word", async () => {
    const content = controls('1', '0', 'B', '#DIV/0!');
    expect(await examine(content, {})).toMatchObject({ derivation: null, levels: { doubtful: ['B', '#DIV/0!'] } });
    const { derivation } = await examine(content, { missing: ['B', '#DIV/0!'], blank: 'responder' }, 'exacerbation');
    expect(derivation?.control).toEqual({ responders: 3, patients: 4 });
    expect(describeDerivation(derivation!).slice(2, 5)).toEqual([
      'Exacerbation: AVAL is "1".',
      'Also taken as blank: AVAL is "B" or "#DIV/0!".',
      'A blank is counted as an exacerbation (2 controls).',
    ]);
  });

  it('rounds a mean to six digits', async () => {
    const covariates = [{ name: 'mean', variable: 'AVAL', summary: 'mean' as const, level: null }];
    expect((await examine(controls('52', '53', '53'), { covariates })).derivation?.covariates).toEqual({
      mean: 52.6667,
    });
  });
});
