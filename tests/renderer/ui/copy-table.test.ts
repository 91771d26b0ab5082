import { expect, it } from 'vitest';
import { clipboardTable } from '../../../src/renderer/ui/copy-table';

it('keeps formulas as text, and negative numbers as numbers', () => {
  const { text } = clipboardTable(
    ['Trial', 'Bias'],
    [
      ['=1+1', '−0.5%'],
      ['-A1', '+2'],
      ['two\tparts', '"a"'],
    ],
  );
  expect(text.split('\r\n')).toEqual(['Trial\tBias', "'=1+1\t-0.5%", "'-A1\t+2", 'two parts\t"""a"""']);
});

it('escapes markup, and stops counts from becoming dates', () => {
  const { html } = clipboardTable(['Trial', 'Count'], [['<b>&', '3/12']]);
  expect(html).toContain('<td>&lt;b&gt;&amp;</td>');
  expect(html).toMatch(/<td style="mso-number-format[^>]+>3\/12</);
});
