import { expect, it } from 'vitest';
import { answer, column, preview, read } from '../support/histories';

const table = (cells: string[], header = 'value') =>
  `trial;n;r;${header}\n${cells.map((cell, row) => `T${row};${50 + 7 * row};5;${cell}`).join('\n')}`;

it.each<[string[], unknown[]]>([
  [
    ['0,435', '1,250'],
    [0.435, 1.25],
  ],
  [
    ['1,234.5', '1,250'],
    [1234.5, 1250],
  ],
  [
    ['1.234,5', '1.250'],
    [1234.5, 1250],
  ],
  [
    ['48,8', '56.1'],
    [48.8, 56.1],
  ],
  [
    ['−0.5', '+2', '1e-3', '.5'],
    [-0.5, 2, 0.001, 0.5],
  ],
  [
    ['5', '', 'NA', 'NR', '.', 'n/a', '–', '#N/A'],
    [5, ...Array(7).fill(null)],
  ],
  [
    ['45%', '61.5 %'],
    [45, 61.5],
  ],
  [
    ['12 weeks', '1 week', '24'],
    [12, 1, 24],
  ],
  [
    ['48.8 ± 12.1', '56±9'],
    [48.8, 56],
  ],
  [
    ['30 (60%)', '19 (33.3%)'],
    [60, 33.3],
  ],
  [
    ['none', 'None ', 'NA', 'mtx*', 'MTX'],
    ['none', 'none', null, 'MTX', 'MTX'],
  ],
  [
    ['+', '-'],
    ['+', '-'],
  ],
])('reads %j as %j', async (cells, values) => {
  expect(column(await read(table(cells)), 'value')).toEqual(values);
});

it('takes the name and unit from the header, and the mean from beside its SD', async () => {
  const history = await read(table(['48.8 (12.1);70;a;b'], 'Age, mean (SD);Weight [kg];Dose (mg);Dose (g)'));
  expect(history.trials[0].values).toEqual({ Age: 48.8, Weight: 70, 'Dose (mg)': 'a', 'Dose (g)': 'b' });
  expect(history.covariates[1].unit).toBe('kg');
});

it('asks about 1,250 unless the table shows its decimal mark', async () => {
  expect(column((await answer(table(['1,250', '900']), 'Decimal point')).history, 'value')).toEqual([1250, 900]);
  expect(column((await answer(table(['1,250', '900']), 'Decimal comma')).history, 'value')).toEqual([1.25, 900]);
  expect(column(await read(table(['1,250;48,8'], 'value;age')), 'value')).toEqual([1.25]);
  expect(column(await read('trial,n,r,value\nA,50,5,1.250'), 'value')).toEqual([1.25]);
});

it.each([[['55', '~60', '41']], [['12 weeks', '6 months']], [['45%', '0.61']], [['55', '#DIV/0!']]])(
  'asks about %j',
  async (cells) => {
    expect((await preview(table(cells))).questions).toMatchObject([{ covariate: 'value', row: 3 }]);
    expect(column((await answer(table(cells), 'Take it as missing')).history, 'value')?.[1]).toBeNull();
    expect(column((await answer(table(cells), 'The column holds categories')).history, 'value')).toEqual(cells);
    expect((await answer(table(cells), 'Leave the column out')).history?.covariates).toEqual([]);
  },
);
