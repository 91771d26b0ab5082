import { expect, it } from 'vitest';
import { counts, preview, read, workbook } from './support/histories';
import { OVERSIZED } from './support/oversized';
import { columns, packXlsx } from './support/patient-files';

it.each(Object.entries(OVERSIZED))('refuses %s', async (_, { make, history, patients, patientsOnlyWhenLarge }) => {
  const bytes = make(false);
  if (history) await expect(preview(bytes)).rejects.toThrow(history);
  if (!patientsOnlyWhenLarge) await expect(columns(bytes)).rejects.toThrow(patients);
});

it('holds only the chosen sheet to the limits of a history', async () => {
  const patients = Array.from({ length: 5001 }, (_, id) => [id]);
  const trials = [
    ['trial', 'n', 'r'],
    ['A', 43, 17],
  ];
  expect(counts(await read(workbook({ Patients: patients, Wide: [Array(300).fill('x')], Trials: trials })))).toEqual([
    '17/43',
  ]);
});

it('counts neither empty cells nor a merge that reaches the edge of the sheet', async () => {
  const text = `trial,n,r${','.repeat(16_000)}\nA,43,17${`\n${','.repeat(300)}`.repeat(6000)}`;
  expect(counts(await read(text))).toEqual(['17/43']);
  const rows =
    '<row><c><v>7</v></c><c r="XFD1" s="1"/></row><row><c><v>1</v></c><c><v>2</v></c></row><row><c><v>3</v></c><c><v>4</v></c></row>';
  const sheet = `<worksheet><sheetData>${rows}</sheetData><mergeCell ref="A1:XFD1"/></worksheet>`;
  expect(await columns(packXlsx(sheet))).toEqual({ 1: [3], 2: [4] });
});

it('counts a quoted cell as one, whatever it holds', async () => {
  const note = `"${'a, ""b"",\n'.repeat(3000)}"`;
  expect((await columns(`id,note\n1,${note}\n2,${note}`)).id).toEqual(['1', '2']);
});
