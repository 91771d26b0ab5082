import { readFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { readSheets } from '../../../src/tables/files/workbook';
import { counts, file, read, workbook } from '../support/histories';
import { packXlsx } from '../support/patient-files';

it('keeps a superscript run out of its number', async () => {
  expect(counts(await read(readFileSync('tests/data/misread/read/superscript-footnote.xlsx')))?.[0]).toBe('12/50');
  const runs = '<r><t>A &amp; B</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>a,2</t></r><r><t> 3</t></r>';
  const sheet = '<worksheet><sheetData><row><c t="s"><v>0</v></c></row></sheetData></worksheet>';
  const [{ top }] = await readSheets(file(packXlsx(sheet, `<si>${runs}</si>`)), 'zip');
  expect(top).toEqual([['A & Bᵃ² 3']]);
});

it('sees indented and struck cells', async () => {
  const parts = unzipSync(workbook({ First: [['x']], Second: [['Alder'], ['Men'], ['Elm']] }));
  const edit = (path: string, from: RegExp, to: string) =>
    (parts[path] = strToU8(strFromU8(parts[path]).replace(from, to)));
  edit('xl/styles.xml', /<\/fonts>/, '<font><strike/></font>$&');
  edit('xl/styles.xml', /<\/cellXfs>/, '<xf fontId="0"><alignment indent="1"/></xf><xf fontId="1"/>$&');
  edit('xl/worksheets/sheet2.xml', /r="A2"/, '$& s="1"');
  edit('xl/worksheets/sheet2.xml', /r="A3"/, '$& s="2"');
  const { rows } = (await readSheets(file(zipSync(parts)), 'zip'))[1].grid();
  expect(rows.map(({ cells: [{ indented, struck }] }) => [!!indented, !!struck])).toEqual([
    [false, false],
    [true, false],
    [false, true],
  ]);
});
