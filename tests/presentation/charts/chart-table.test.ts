import { expect, it } from 'vitest';
import { chartToTable } from '../../../src/presentation/charts/chart-table';
import { guide, probabilityAxis } from '../../../src/presentation/charts/parts';
import { RATE } from '../../../src/presentation/endpoints/binary/quantities';

const caption = {
  id: 'chart',
  title: 'Chart',
  description: '',
  x: RATE.axis('Rate'),
  guides: [guide('Pooled', 'x', 0.25)],
};

it('puts curves on one grid side by side, with enough digits to tell the rows apart', () => {
  const x = [0.3, 0.3005];
  const { columns, rows, note } = chartToTable({
    ...caption,
    kind: 'plot',
    y: probabilityAxis('Power'),
    series: [
      { label: 'A', style: 'spx', mark: 'line', x, y: [0.5, 1] },
      { label: 'B', style: 'map', mark: 'line', x, y: [null, 0.25] },
    ],
  });
  expect(columns.map(({ label }) => label)).toEqual(['Rate (%)', 'A', 'B']);
  expect(rows.map(({ cells }) => cells)).toEqual([
    ['30.00%', '50.0%', '–'],
    ['30.05%', '>99.9%', '25.0%'],
  ]);
  expect(note).toBe('Pooled: 25.0%.');
});

it('gives each row of a forest plot with its interval', () => {
  const values = [{ value: 0.2, lower: 0.1, upper: 0.3 }, null];
  const { rows } = chartToTable({
    ...caption,
    kind: 'rows',
    rowTitle: 'Trial',
    rows: ['A', 'B'],
    series: [{ label: 'Observed', style: 'observed', mark: 'point', values }],
  });
  expect(rows.map(({ cells }) => cells)).toEqual([
    ['A', '20.0%', '10.0%', '30.0%'],
    ['B', '–', '–', '–'],
  ]);
});
