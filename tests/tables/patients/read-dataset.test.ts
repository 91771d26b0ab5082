import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ibmNumber } from '../../../src/tables/patients/read-xpt';
import { workbook } from '../support/histories';
import { asDatasetJson, asXpt, columns, ibmBytes, packXlsx, subjects } from '../support/patient-files';

describe('SAS transport', () => {
  it.each([
    ['4110000000000000', 1],
    ['c276a00000000000', -118.625],
    ['4264', 100],
    ['0000000000000000', 0],
    ['2e00000000000000', null],
    ['4100000000000000', null],
  ])('reads the number %s', (hex, value) => expect(ibmNumber(Buffer.from(hex, 'hex'), 0, hex.length / 2)).toBe(value));

  it('reads every double back exactly', () => {
    const doubles = fc.double({ min: 1e-70, max: 1e70, noNaN: true });
    fc.assert(
      fc.property(doubles, (value) => ibmNumber(ibmBytes(value), 0, 8) === value),
      { seed: 4 },
    );
  });

  it('takes no padding for rows, and reads a chosen member', async () => {
    const bytes = asXpt({ names: ['ID'], rows: [['é'], ['b']] }, { ADEFF: { names: ['AVAL'], rows: [[1.5], [null]] } });
    expect(await columns(bytes)).toEqual({ ID: ['é', 'b'] });
    expect(await columns(bytes, { sheet: 'adeff' })).toEqual({ AVAL: [1.5, null] });
  });

  it.each([1, 80, 3000])('refuses a file that lacks its last %i bytes', async (lost) => {
    await expect(columns(asXpt(subjects(60)).subarray(0, -lost))).rejects.toThrow('damaged or cut short');
  });
});

describe('Dataset-JSON', () => {
  const items = [{ name: 'ID' }, { name: 'X', dataType: 'decimal' }];

  it('reads version 1.0 and the newline-delimited form', async () => {
    const first = { clinicalData: { itemGroupData: { ADSL: { records: 1, items, itemData: [['01', 1.234]] } } } };
    expect(await columns(JSON.stringify(first))).toEqual({ ID: ['01'], X: [1.234] });
    expect(await columns(`${JSON.stringify({ columns: items })}\n["01","1.234"]\n`)).toEqual({
      ID: ['01'],
      X: [1.234],
    });
  });

  it('refuses missing records, uneven ones and a cut file', async () => {
    await expect(columns(JSON.stringify({ records: 2, columns: items, rows: [['a', 1]] }))).rejects.toThrow(
      'declares 2 records but holds 1',
    );
    await expect(columns(JSON.stringify({ columns: items, rows: [['a']] }))).rejects.toThrow('Record 1');
    await expect(columns(asDatasetJson(subjects(9)).subarray(0, -5))).rejects.toThrow('not valid JSON');
  });
});

describe('XLSX', () => {
  it('reads what the spreadsheet library writes', async () => {
    const cell = fc.oneof(
      fc.string({ unit: 'grapheme', minLength: 1 }),
      fc.constantFrom('<&>"', ' a\nb'),
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
      fc.constant(null),
    );
    const property = fc.asyncProperty(fc.array(cell, { minLength: 1 }), async (cells) => {
      const bytes = workbook({ Other: [['x']], Data: [['id', 'value'], ...cells.map((value, row) => [row, value])] });
      expect((await columns(bytes, { sheet: 'Data' })).value).toEqual(cells);
    });
    await fc.assert(property, { seed: 4, numRuns: 40 });
  });

  it('reads prefixes, inline and rich text, formulas and cells without references', async () => {
    const sheet = `<x:worksheet><x:cols><x:col/></x:cols><x:sheetData>
      <x:row><x:c t="s"><x:v>0</x:v></x:c><x:c t="inlineStr"><x:is><x:t>B&#233;</x:t></x:is></x:c></x:row><x:row/>
      <x:row><x:c s="1"/><x:c t="b"><x:v>1</x:v></x:c></x:row>
      <x:row><x:c><x:f>1+1</x:f><x:v>2</x:v></x:c><x:c><x:f>1+1</x:f></x:c></x:row></x:sheetData></x:worksheet>`;
    const strings = '<si><r><t>A</t></r><r><t xml:space="preserve"> a</t></r><rPh><t>ei</t></rPh></si>';
    expect(await columns(packXlsx(sheet, strings))).toEqual({ 'A a': [null, 2], Bé: ['TRUE', '=1+1'] });
  });

  it('refuses a sheet that was cut short', async () => {
    await expect(columns(packXlsx('<worksheet><sheetData><row><c><v>1</v></c></row>'))).rejects.toThrow('damaged');
  });
});

describe('text', () => {
  it('leaves out titles and notes', async () => {
    expect(await columns('Listing 1\n\nid;arm;y\n1;A;Y\nEnd of listing')).toEqual({ id: ['1'], arm: ['A'], y: ['Y'] });
  });

  it('refuses rows whose cells have shifted', async () => {
    await expect(columns('id,age,y\n1,50,Y\n2,48,8,Y\n3,Y')).rejects.toThrow(
      "Rows 3 and 4: the number of cells is not the header's 3",
    );
  });
});

it.each(['', 'x:'])('reads every row of a long sheet whose elements have the prefix "%s"', async (prefix) => {
  const sites = Array.from({ length: 5000 }, (_, row) => `Łódź 病院 ${row}`);
  const rows = ['SITE', ...sites].map((text) => `<row><c t="inlineStr"><is><t>${text}</t></is></c></row>`);
  const sheet = `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`.replace(/<\/?/g, `$&${prefix}`);
  expect(await columns(packXlsx(sheet, ''))).toEqual({ SITE: sites });
});
