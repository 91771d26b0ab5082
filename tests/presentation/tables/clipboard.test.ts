import { expect, it } from 'vitest';
import { tableToClipboard } from '../../../src/presentation/tables/clipboard';
import { numberColumn, textColumn } from '../../../src/presentation/tables/table-definition';

const { html, text } = tableToClipboard({
  id: 'table',
  title: 'Table',
  columns: [textColumn('Trial'), numberColumn('Rate', 'Observed'), numberColumn('Counts', 'Observed')],
  rows: [
    { cells: ['=SUM(A1)'], kind: 'heading' },
    { cells: ['<img src=x>\t@b', '−12.5%', '3/12'] },
    { cells: ['-007', '12,345', '<0.1%'] },
  ],
});

it('gives tab-separated numbers as numbers, and text that a spreadsheet would evaluate as text', () => {
  expect(text.split('\n')).toEqual([
    'Trial\tObserved: Rate\tObserved: Counts',
    "'=SUM(A1)",
    "<img src=x> @b\t-12.5%\t'3/12",
    "'-007\t12345\t<0.1%",
  ]);
});

it('escapes markup, and marks every cell but the numbers as text for Excel', () => {
  expect(html).not.toContain('<img');
  expect(html).toContain('colspan="2"');
  const cells = [...html.matchAll(/<t[dh] ([^>]*)>([^<]*)</g)];
  expect(cells.filter(([, style]) => !style.includes('mso-number-format')).map(([, , value]) => value)).toEqual([
    '-12.5%',
    '12345',
  ]);
});
