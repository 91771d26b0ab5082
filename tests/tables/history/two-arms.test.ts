import fc from 'fast-check';
import { expect, it } from 'vitest';
import { counts, preview } from '../support/histories';
import { canReach, histories, write, type Drawn, type Rows } from '../support/two-arms';

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 11), numRuns: Number(process.env.FUZZ_RUNS ?? 25) };

const wide = ({ study, trials }: Drawn, headers: string[]): Rows => [
  [study, ...headers],
  ...trials.map(({ name, arms }) => [name, ...arms.flatMap(({ r, n }) => [r, n])]),
];
const named = (h: Drawn): Rows =>
  wide(
    h,
    h.names.flatMap((name) =>
      h.words.map((word) => h.oneOf(`${name} ${word}`, `${word} (${name})`, `${word}_${name}`, `${name}: ${word}`)),
    ),
  );
const controlsOnly = ({ study, words, trials }: Drawn): Rows => [
  [study, ...words],
  ...trials.map(({ name, c }) => [name, c.r, c.n]),
];
const halves = ({ r, n }: { r: number; n: number }) => [
  [r >> 1, n >> 1],
  [r - (r >> 1), n - (n >> 1)],
];

const LAYOUTS: Record<string, (history: Drawn) => Rows> = {
  'arms named in the headers': named,
  'repeated headers': (h) =>
    wide(h, [...h.words, ...h.words.map((word) => word + h.oneOf('', '.1', '_1', '.y', ' 2', '2'))]),
  'arms named above the headers': (h) => [['', h.names[0], '', h.names[1], ''], ...wide(h, [...h.words, ...h.words])],
  'a fraction for each arm': (h) => [
    [h.study, ...h.names.map((name) => name + h.oneOf('', ' n/N', ', n/N (%)', ' responders'))],
    ...h.trials.map(({ name, arms }) => [name, ...arms.map(({ r, n }) => `${r}/${n}`)]),
  ],
  'events and non-events': (h) => [
    [h.study, ...h.names.flatMap((name) => [`${name} events`, `${name} ${h.oneOf('no events', 'non-events')}`])],
    ...h.trials.map(({ name, arms }) => [name, ...arms.flatMap(({ r, n }) => [r, n - r])]),
  ],
  'pairs in either order': (h) => [
    [
      h.study,
      ...h
        .oneOf('treat1 event1 n1 treat2 event2 n2', 't1 events1 total1 t2 events2 total2', 'arm1 ai n1i arm2 ci n2i')
        .split(' '),
    ],
    ...h.trials.map(({ name, mixed }) => [name, ...mixed.flatMap((each) => [each.name, each.r, each.n])]),
  ],
  'a RevMan 5 export': (h) => {
    const total = (at: number, field: 'r' | 'n') => h.trials.reduce((sum, { arms }) => sum + arms[at][field], 0);
    return [
      'Comparison Number,Outcome Number,Subgroup Number,Name,Data Type,Events 1,Total 1,Events 2,Total 2,Group Label 1,Group Label 2'.split(
        ',',
      ),
      [1, 1, 0, 'Response', 'DIC', total(0, 'r'), total(0, 'n'), total(1, 'r'), total(1, 'n'), ...h.names],
      ...h.trials.map(({ name, arms }) => [1, 1, 0, name, '', ...arms.flatMap(({ r, n }) => [r, n]), '', '']),
    ];
  },
  'a column for each trial': (h) => named(h)[0].map((_, column) => named(h).map((row) => row[column])),
  'a row for each arm': (h) => [
    [h.study, h.oneOf('arm', 'Treatment', 'trt', 'Given', 'Regime', 'Notes'), ...h.words],
    ...h.trials.flatMap(({ name, mixed }) =>
      mixed.map((each, at) => [at > 0 && h.covariate ? '' : name, each.name, each.r, each.n]),
    ),
  ],
  'an id for each arm': (h) => [
    ['id', h.oneOf('arm', 'treatment', 'group', 'Drug', 'trt'), ...h.words],
    ...h.trials.flatMap(({ at, mixed }) =>
      mixed.map((each, place) => [
        h.oneOf(`T${at}-${place}`, `${2 * at + place + 1}`, `S${at}${'ab'[place]}`),
        each.name,
        each.r,
        each.n,
      ]),
    ),
  ],
  'arms in the names': (h) => [
    [h.study, ...h.words],
    ...h.trials.flatMap(({ name, mixed }) =>
      mixed.map((each) => [
        h.oneOf(`${name} ${each.name}`, `${name} (${each.name})`, `${each.name}: ${name}`, `${name}_${each.name}`),
        each.r,
        each.n,
      ]),
    ),
  ],
  'arms under each trial': (h) => [
    [h.study, ...h.words],
    ...h.trials.flatMap(({ name, mixed, c, t }) => [
      [name, ...h.oneOf<Rows[0]>(['', ''], [c.r + t.r, c.n + t.n])],
      ...mixed.map((each) => [each.name, each.r, each.n]),
    ]),
  ],
  'trials under each arm': (h) => [
    [h.study, ...h.words],
    ...h.names.flatMap((name, at) => [
      [name, '', ''],
      ...h.trials.map((trial) => [trial.name, trial.arms[at].r, trial.arms[at].n]),
    ]),
  ],
  'the patients of both arms beside each arm': (h) =>
    named(h).map((row, at) => [
      ...row,
      at === 0 ? h.oneOf('N', 'Total', 'Sample size', 'Randomised') : h.trials[at - 1].c.n + h.trials[at - 1].t.n,
    ]),
  'subgroups under their trial': (h) =>
    controlsOnly(h).flatMap((row, at) => {
      if (at !== 1 + (h.variant % h.trials.length)) return [row];
      const names = h.oneOf(
        ['Men', 'Women'],
        ['  Europe', '  Asia'],
        [`${row[0]} EU`, `${row[0]} US`],
        ['', ''],
        ['Seropositive', 'Seronegative'],
      );
      return [row, ...halves(h.trials[at - 1].c).map((half, part) => [names[part], ...half])];
    }),
  'a sum among the trials': (h) => {
    const sum = [
      h.oneOf('Total', 'Pooled', 'Zusammen', 'All studies', '', 'Fixed effect model', 'Σ'),
      ...(['r', 'n'] as const).map((field) => h.trials.reduce((all, { c }) => all + c[field], 0)),
    ];
    return controlsOnly(h).toSpliced(h.controlFirst ? 1 : Infinity, 0, sum);
  },
  'a row marked as not to be used': (h) => {
    const [header, yes, no] = h.oneOf(
      ['Include', 'Y', 'N'],
      ['use', 'TRUE', 'FALSE'],
      ['Included in MA', '1', '0'],
      ['Drop', '', 'x'],
      ['Decision', 'include', 'exclude'],
      ['Keep?', 'yes', ''],
    );
    return [...controlsOnly(h).map((row, at) => [...row, at > 0 ? yes : header]), ['Other 1999', 41, 60, no]];
  },
  'a second outcome in a column': (h) => [
    [
      h.study,
      'N',
      h.oneOf('Deaths', 'Cases', 'Remission', 'ACR50', 'Events'),
      h.oneOf('Clinical cure', 'Healed', 'Improvement'),
    ],
    ...h.trials.map(({ name, c }) => [name, c.n, c.r >> 2, c.r]),
  ],
  'a second outcome in rows': (h) => [
    [h.study, h.oneOf('Outcome', 'Scale', 'PARAMCD', 'What'), ...h.words],
    ...h.trials.flatMap(({ name, c }) => [
      [name, 'ACR20', c.r, c.n],
      [name, 'ACR50', c.r >> 1, c.n],
    ]),
  ],
  'percentages under a header of counts': (h) => [
    [h.study, 'N', h.words[0].replace(/^r$/, 'Responders')],
    ['', '(n)', h.oneOf('(%)', '%', 'percent', '[%]')],
    ...h.trials.map(({ name, c }) => [name, c.n, ((100 * c.r) / c.n).toFixed(2)]),
  ],
  'footnote marks': (h) =>
    controlsOnly(h).map((row, at) =>
      row.map((cell, column) =>
        at > 0 && (at + column) % 2 ? cell + h.oneOf('¹', 'ᵃ', '*', '†', 'b', '[2]', '²,³', '^1') : cell,
      ),
    ),
};

it.each(Object.entries(LAYOUTS))('reads the control arms or asks, given %s', async (_, layout) => {
  const property = fc.asyncProperty(histories, async (drawn) => {
    const rows = layout(drawn);
    const content = write(rows, drawn);
    const wanted = drawn.trials.map(({ c }) => `${c.r}/${c.n}`).join();
    const { history, questions, problems } = await preview(content);
    const shown = [rows.join('\n'), ...[...questions, ...problems].map(({ message }) => message)].join('\n');
    if (history) expect(counts(history)?.join(), shown).toBe(wanted);
    else expect(await canReach(content, (read) => counts(read)?.join() === wanted, {}, 2), shown).toBe(true);
  });
  await fc.assert(property, { ...RUNS, endOnFailure: true });
});
