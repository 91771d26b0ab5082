import { expect, it } from 'vitest';
import { read } from '../support/histories';

const TIBBLE = [
  '# A tibble: 2 × 4',
  '  study           n     r `Mean age`',
  '  <chr>       <dbl> <dbl>      <dbl>',
  '1 Alder 2005     50    12       53.1',
  '2 Birch et al   120    30       48.6',
];
const FRAME = ['        study   n  r Mean age', '1  Alder 2005  50 12     53.1', '2 Birch et al 120 30     48.6'];

it.each([
  ['a tibble', TIBBLE],
  ['a tibble in a knitted report', TIBBLE.map((line) => `## ${line}`)],
  ['a data frame between prompts', ['> trials', ...FRAME, '> ']],
  ['a data frame whose first spaces were not copied', [FRAME[0].trim(), ...FRAME.slice(1)]],
  ['names as row names', ['              n  r Mean age', 'Alder 2005   50 12     53.1', 'Birch et al 120 30     48.6']],
  [
    'a frame in two blocks',
    ['        study   n', '1  Alder 2005  50', '2 Birch et al 120', '   r Mean age', '1 12     53.1', '2 30     48.6'],
  ],
  [
    'a data.table with its types',
    [
      'Key: <study>',
      '         study     n     r Mean age',
      '        <char> <int> <int>    <num>',
      '1:  Alder 2005    50    12     53.1',
      '2: Birch et al   120    30     48.6',
    ],
  ],
  [
    'LaTeX',
    [
      '\\begin{table}',
      '\\begin{tabular}{lp{2cm}rr} \\hline',
      '\\textbf{Study} & $N$ & Events (\\%), n & Mean age \\\\ \\hline',
      '% Old 1999 & 9 & 1 & 50 \\\\',
      'Alder 2005 \\cite{a} & 50$^{1}$ & 12 (24\\%) & 53.1 $\\pm$ 9 \\\\',
      'Birch et~al & 120 & 30 (25\\%) & 48.6 \\\\',
      '\\end{tabular}',
    ],
  ],
])('reads %s', async (_, lines) => {
  expect((await read(lines.join('\n'))).trials).toMatchObject([
    { name: 'Alder 2005', patients: 50, responders: 12, values: { 'Mean age': 53.1 } },
    { name: 'Birch et al', patients: 120, responders: 30, values: { 'Mean age': 48.6 } },
  ]);
});

it.each([
  [[...TIBBLE, '# ℹ 23 more rows']],
  [[...TIBBLE, '# … with 1 more variable: arm <chr>']],
  [['# A tibble: 12 × 4', ...TIBBLE.slice(1)]],
  [TIBBLE.map((line) => line.replace('Birch et al', 'Birch et a…'))],
  [[...FRAME, ' [ reached \'max\' / getOption("max.print") -- omitted 5 rows ]']],
  [['     study   n  r', '  1:     A  50 12', ' ---             ', '120:     B 120 30']],
  [
    [
      '   study    n    r',
      '0      A   50   12',
      '..   ...  ...  ...',
      '99     B  120   30',
      '',
      '[100 rows x 3 columns]',
    ],
  ],
])('refuses the shortened print %j', async (lines) => {
  await expect(read(lines.join('\n'))).rejects.toThrow('leaves out part of its table');
});

it('reads a data frame that is aligned on the left', async () => {
  const { trials } = await read(
    '  trial      year ai ci n2i\n1 Fletcher   1959 10 14 111\n2 European 1 1969 20 15 840',
  );
  expect(trials[1]).toMatchObject({ name: 'European 1', responders: 15, patients: 840, values: { year: 1969 } });
});
