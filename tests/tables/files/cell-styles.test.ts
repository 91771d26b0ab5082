import { readFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { withSuperscripts } from '../../../src/tables/files/cell-styles';
import { readSheets } from '../../../src/tables/files/workbook';
import { counts, file, read, workbook } from '../support/histories';

it('keeps a superscript run out of its number', async () => {
  expect(counts(await read(readFileSync('tests/data/misread/read/superscript-footnote.xlsx')))?.[0]).toBe('12/50');
  const runs = '<r><t>A &amp; B</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>a,2</t></r><r><t> 3</t></r>';
  expect(withSuperscripts('A & Ba,2 3', runs)).toBe('A & Bᵃ² 3');
});

it('sees indented and struck cells', async () => {
  const parts = unzipSync(workbook({ First: [['x']], Second: [['Alder'], ['Men'], ['Elm']] }));
  const edit = (path: string, from: RegExp, to: string) =>
    (parts[path] = strToU8(strFromU8(parts[path]).replace(from, to)));
  edit('xl/styles.xml', /<\/fonts>/, '<font><strike/></font>$&');
  edit('xl/styles.xml', /<\/cellXfs>/, '<xf fontId="0"><alignment indent="1"/></xf><xf fontId="1"/>$&');
  edit('xl/worksheets/sheet2.xml', /r="A2"/, '$& s="1"');
  edit('xl/worksheets/sheet2.xml', /r="A3"/, '$& s="2"');
  const [, { rows }] = await readSheets(file(zipSync(parts)), true, 100);
  expect(rows.map(({ cells: [{ indented, struck }] }) => [!!indented, !!struck])).toEqual([
    [false, false],
    [true, false],
    [false, true],
  ]);
});
