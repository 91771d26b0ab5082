import { utils } from '@e965/xlsx';
import { strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { answer, CLEAN, column, counts, essence, messages, preview, read, workbook } from '../support/histories';

const rows = CLEAN.split('\n').map((line) =>
  line.split(',').map((cell) => (Number.isNaN(Number(cell)) ? cell : Number(cell))),
);

it.each(['xlsx', 'biff8', 'ods', 'html'] as const)('reads %s as the clean file', async (type) => {
  expect(essence(await read(workbook({ Trials: [['Title'], [], ...rows] }, type)))).toEqual(essence(await read(CLEAN)));
});

it('finds the only sheet of trials, and asks among several', async () => {
  expect((await preview(workbook({ About: [['Read me']], Trials: rows }))).sheet).toBe('Trials');
  const two = workbook({ ACR20: rows, ACR50: rows.slice(0, 3) });
  expect((await answer(two, 'ACR50')).history?.trials).toHaveLength(2);
  expect((await read(two, { sheet: '1' })).trials).toHaveLength(11);
  await expect(read(two, { sheet: 'x' })).rejects.toThrow('Choose "ACR20" or "ACR50"');
});

it('reads stored values, with the precision and percent sign of their format', async () => {
  const formatted = (v: number, z: string) => ({ t: 'n', v, z });
  const history = await read(
    workbook({
      Trials: [
        ['trial', 'n', 'Response', 'dose', 'male'],
        ['A', 200, formatted(0.24, '0.0%'), formatted(1.234, '0'), formatted(0.57, '0%')],
        ['B', formatted(1488, '#,##0'), formatted(596 / 1488, '0%'), 1250, formatted(0.6, '0%')],
      ],
    }),
  );
  expect(counts(history)).toEqual(['48/200', '596/1488']);
  expect(column(history, 'dose')).toEqual([1.234, 1250]);
  expect(column(history, 'male')).toEqual([57, 60]);
});

it('refuses a count that the spreadsheet turned into a date', async () => {
  const bytes = workbook({
    Trials: [
      ['trial', 'n', 'r'],
      ['A', 70000, { t: 'n', v: 25750, z: 'mmm-yy' }],
    ],
  });
  await expect(read(bytes)).rejects.toThrow('looks like a date');
});

it('fills merged cells down, and says that hidden rows were read', async () => {
  const sheet = utils.aoa_to_sheet([
    ['trial', 'n', 'r', 'drug', 'weeks'],
    ['A', 43, 17, 'MTX', 12],
    ['B', 62, 13],
  ]);
  sheet['!merges'] = ['D2:D3', 'E2:E3'].map(utils.decode_range);
  sheet['!rows'] = [{}, {}, { hidden: true }];
  const { history, notices } = await preview(workbook({ sheet }));
  expect(history?.trials[1].values).toEqual({ drug: 'MTX', weeks: 12 });
  expect(messages(notices)).toContain('Row 3: hidden');
});

it('does not count a merged number of patients twice', async () => {
  const sheet = utils.aoa_to_sheet([
    ['trial', 'n', 'r'],
    ['A', 43, 17],
    ['B', null, 13],
  ]);
  sheet['!merges'] = [utils.decode_range('B2:B3')];
  await expect(read(workbook({ sheet }))).rejects.toThrow('Row 3, column B ("n"): the cell is merged');
});

it('refuses a workbook that unpacks past the limit, by its declared size', async () => {
  const bytes = Buffer.from(zipSync({ 'xl/worksheets/sheet1.xml': new Uint8Array(2 ** 20) }, { level: 0 }));
  bytes.writeUInt32LE(300 * 2 ** 20, bytes.indexOf('PK\x01\x02') + 24);
  await expect(read(bytes)).rejects.toThrow('Unpacked, trials.csv is 300 MB; the limit is 200 MB');
});

it('refuses a workbook in which one digit was damaged', async () => {
  const bytes = workbook({
    Trials: [
      ['trial', 'n', 'r'],
      ['A', 4321, 17],
    ],
  });
  expect(counts(await read(bytes))).toEqual(['17/4321']);
  bytes.write('5', bytes.indexOf('>4321<') + 1);
  await expect(read(bytes)).rejects.toThrow('damaged');
});

it('refuses a damaged workbook and a Word document', async () => {
  await expect(read(workbook({ Trials: rows }).subarray(0, 3000))).rejects.toThrow('damaged');
  await expect(read(zipSync({ 'word/document.xml': strToU8('<a/>') }))).rejects.toThrow('Word document');
});
