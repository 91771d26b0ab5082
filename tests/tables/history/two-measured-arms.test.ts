import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { History } from '../../../src/engine/inputs/history';
import { preview } from '../support/histories';
import { canReach, histories, write, type Drawn, type Rows } from '../support/two-arms';

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 12), numRuns: Number(process.env.FUZZ_RUNS ?? 6) };

type Arm = { r: number; n: number };
type Form = [headers: string[], cells: (arm: Arm) => Rows[0]];

const mean = ({ r, n }: Arm) => Number((-(100 * r) / n).toFixed(1));
const sd = ({ r }: Arm) => 20 + (r % 7);
const se = (arm: Arm) => (sd(arm) / Math.sqrt(arm.n)).toFixed(4);
const time = ({ n }: Arm) => 1.5 * n;

const MEANS: Form[] = [
  [['Mean', 'SD', 'Total'], (arm) => [mean(arm), sd(arm), arm.n]],
  [['n', 'mean change', 'SE'], (arm) => [arm.n, mean(arm), se(arm)]],
  [['N', 'Mean (SD)'], (arm) => [arm.n, `${mean(arm)} (${sd(arm)})`]],
  [['patients', 'mean'], (arm) => [arm.n, `${mean(arm)} ± ${se(arm)}`]],
];
const EVENTS: Form[] = [
  [['Events', 'Person-years'], (arm) => [arm.r, time(arm)]],
  [['n', 'deaths', 'exposure'], (arm) => [arm.n, arm.r, time(arm)]],
  [['Events', 'Rate per 100 PY'], (arm) => [arm.r, ((100 * arm.r) / time(arm)).toFixed(2)]],
];
const MEDIAN: Form = [
  ['Deaths', 'Median (months)'],
  (arm) => [arm.r, ((12 * Math.LN2 * time(arm)) / arm.r).toFixed(2)],
];

const ofMeans = {
  forms: MEANS,
  packages: ['m1i sd1i n1i m2i sd2i n2i', 'mean1 sd1 n1 mean2 sd2 n2'],
  truth: (arm: Arm) => ({ patients: arm.n, mean: mean(arm), sd: sd(arm) }),
};
const ofEvents = {
  forms: EVENTS,
  packages: ['x1i t1i x2i t2i', 'event1 time1 event2 time2'],
  truth: (arm: Arm) => ({ events: arm.r, exposure: time(arm) }),
};
const ENDPOINTS = { normal: ofMeans, count: ofEvents, survival: { ...ofEvents, forms: [MEDIAN, MEDIAN, ...EVENTS] } };

const wide = ({ study, trials }: Drawn, [, cells]: Form, headers: string[]): Rows => [
  [study, ...headers],
  ...trials.map(({ name, arms }) => [name, ...arms.flatMap(cells)]),
];
const named = (h: Drawn, form: Form): Rows =>
  wide(
    h,
    form,
    h.names.flatMap((name) =>
      form[0].map((word) => h.oneOf(`${name} ${word}`, `${word}, ${name}`, `${name}: ${word}`)),
    ),
  );

const LAYOUTS: Record<string, (h: Drawn, form: Form, endpoint: typeof ofMeans | typeof ofEvents) => Rows> = {
  'arms named in the headers': named,
  'repeated headers': (h, form) =>
    wide(h, form, [...form[0], ...form[0].map((word) => word + h.oneOf('', '.1', '_1', '.y'))]),
  'arms named above the headers': (h, form) => [
    ['', ...h.names.flatMap((name) => form[0].map((_, at) => (at === 0 ? name : '')))],
    ...wide(h, form, [...form[0], ...form[0]]),
  ],
  'a column for each trial': (h, form) =>
    named(h, form)[0].map((_, column) => named(h, form).map((row) => row[column])),
  'pairs in either order': (h, _, { forms, packages }) => [
    [h.study, 'treat1', 'treat2', ...h.oneOf(...packages).split(' ')],
    ...h.trials.map(({ name, mixed }) => [
      name,
      ...mixed.map((each) => each.name),
      ...mixed.flatMap(forms.find((form) => form !== MEDIAN)![1]),
    ]),
  ],
  'a row for each arm': (h, [headers, cells]) => [
    [h.study, h.oneOf('arm', 'Treatment', 'Given'), ...headers],
    ...h.trials.flatMap(({ name, mixed }) => mixed.map((each) => [name, each.name, ...cells(each)])),
  ],
  'arms in the names': (h, [headers, cells]) => [
    [h.study, ...headers],
    ...h.trials.flatMap(({ name, mixed }) => mixed.map((each) => [`${name} (${each.name})`, ...cells(each)])),
  ],
  'subgroups under their trial': (h, [headers, cells]) => [
    [h.study, ...headers],
    ...h.trials.flatMap(({ name, c, at }) => {
      const half = { r: c.r >> 1, n: c.n >> 1 };
      const parts =
        at === 0
          ? [
              ['Europe', ...cells(half)],
              ['Asia', ...cells({ r: c.r - half.r, n: c.n - half.n })],
            ]
          : [];
      return [[name, ...cells(c)], ...parts];
    }),
  ],
};

describe.each(Object.entries(ENDPOINTS))('%s', (name, endpoint) => {
  const target = { model: { endpoint: name as keyof typeof ENDPOINTS }, unit: 'year' };

  it.each(Object.entries(LAYOUTS))('reads the control arms or asks, given %s', async (_, layout) => {
    const property = fc.asyncProperty(histories, fc.constantFrom(...endpoint.forms), async (drawn, form) => {
      const rows = layout(drawn, form, endpoint);
      const content = write(rows, drawn);
      const isWanted = (history: History | null) =>
        history?.trials.length === drawn.trials.length &&
        drawn.trials.every(({ c }, at) =>
          Object.entries(endpoint.truth(c)).every(
            ([field, value]) => Math.abs((history.trials[at] as any)[field] / value - 1) < 0.002,
          ),
        );
      const { history, questions, problems } = await preview(content, { target });
      const shown = [rows.join('\n'), ...[...questions, ...problems].map(({ message }) => message)].join('\n');
      expect(history ? isWanted(history) : await canReach(content, isWanted, { target }, 3), shown).toBe(true);
    });
    await fc.assert(property, { ...RUNS, endOnFailure: true });
  });
});
