import fc from 'fast-check';
import { expect, it } from 'vitest';
import { countsForRate } from '../../../src/tables/history/rates';
import { answer, counts, messages, preview, read } from '../support/histories';

it.each([
  '17',
  '17/43',
  '17 / 43',
  '17 of 43',
  '17 (39.5%)',
  '17 (39,5 %)',
  '17 (40)',
  '17/43 (39.5)',
  '17/43, 39.5%',
  '39.5% (17/43)',
  '39.5 (17/43)',
  '39.5% (17)',
  '39.5%',
  '40 %',
  '39.5% (95% CI 25.0 to 55.6)',
  '１７',
])('reads %s as 17 of 43', async (cell) =>
  expect(counts(await read(`trial;n;responders\nA;43;${cell}`))).toEqual(['17/43']),
);

it.each([
  ['rate', '0.395'],
  ['proportion', '0,40'],
  ['Response', '.395'],
  ['Responders (%)', '39,5'],
  ['ACR20', '39.5'],
  ['Response, % (n)', '40 (17)'],
  ['%', '39,535'],
  ['Response rate (95% CI)', '39.5 (25.0–55.6)'],
  ['Proportion [95% CI]', '0.395 [0.25, 0.56]'],
])('reads %s %s as 17 of 43', async (header, cell) => {
  expect(counts(await read(`trial;n;${header}\nA;43;${cell}`))).toEqual(['17/43']);
});

it.each(['1,234', '1.234', '1 234', "1'234", '1\u202f234', '1.234e3'])('reads %s patients as 1234', async (cell) => {
  expect(counts(await read(`trial;n;r\nA;${cell};17\nB;50;5`))).toEqual(['17/1234', '5/50']);
});

it('never reads a decimal as thousands', async () => {
  await expect(read('trial;n;r\nA;1000;0,435')).rejects.toThrow('whole number');
  await expect(read('trial,n,r,age\nA,2000,1.234,48.8\nB,50,5,50.1')).rejects.toThrow('whole number');
  expect(counts(await read('trial,n,r,age\nA,43.000,17.000,48.8'))).toEqual(['17/43']);
  expect(counts((await answer('trial;n;r\nA;43.000;17.000', 'Decimal point')).history)).toEqual(['17/43']);
});

it.each([
  ['17 (50%)', 'does not agree with the counts: 17/43 is 39.5%'],
  ['17/45', 'gives 45 patients, but another column gives 43'],
  ['140%', 'is not from 0 to 100'],
  ['<5', 'cannot be read'],
  ['NR', 'are not given by "NR"'],
])('refuses %s', async (cell, message) => {
  await expect(read(`trial;n;responders\nA;43;${cell}`)).rejects.toThrow(message);
});

it('prefers counts to a rate beside them, and says when they differ', async () => {
  const { history, notices } = await preview('trial,n,r,response rate\nA,43,17,50\nB,62,,21.0');
  expect(counts(history)).toEqual(['17/43', '13/62']);
  expect(messages(notices)).toContain('does not agree');
});

it('shows the candidates when several counts round to a rate', async () => {
  const content = 'trial,n,rate (%)\nA,43,39.5\nB,200,24';
  expect(messages((await preview(content)).questions)).toContain('could be 47, 48 or 49 responders');
  expect(counts((await answer(content, '47')).history)).toEqual(['17/43', '47/200']);
  expect(counts((await answer(content, 'All rates have 1 decimal')).history)).toEqual(['17/43', '48/200']);
});

it('shows the nearest when none does', async () => {
  expect(messages((await preview('trial,n,rate (%)\nA,43,41.0')).questions)).toContain('the nearest are 17 and 18');
});

it('asks whether small rates are percentages when both readings fit', async () => {
  expect(counts((await answer('trial,n,rate\nA,200,0.50\nB,400,0.25', 'Percentages')).history)).toEqual([
    '1/200',
    '1/400',
  ]);
  expect(counts((await answer('trial,n,Rate (%)\nA,43,0.395', 'Proportions')).history)).toEqual(['17/43']);
});

it('finds the counts that a search of all counts finds', () => {
  const property = fc.property(
    fc.integer({ min: 1, max: 3000 }),
    fc.nat(1000),
    fc.nat(1),
    (patients, tenths, decimals) => {
      const units = decimals ? tenths : Math.floor(tenths / 10);
      const per = 100 * 10 ** decimals;
      const all = Array.from({ length: patients + 1 }, (_, count) => count);
      const expected = all.filter((count) => 2 * Math.abs(per * count - units * patients) <= patients);
      expect(countsForRate({ value: units / 10 ** decimals, decimals }, 'percent', patients)).toEqual(expected);
    },
  );
  fc.assert(property, { seed: 4, numRuns: 300 });
});

it('takes no number before an interval for a rate, under a header of counts', async () => {
  expect((await preview('trial;n;responders\nA;100;17 (10-24)')).history).toBeNull();
});

it('reads a data frame as R prints it, with spaces in its names', async () => {
  const printed = ['       study   n  r', '9    Study 1 107 23', '10 Study 2 b  44  2', '11         C  51 19'];
  const { trials } = await read(printed.join('\n'));
  expect(trials.map(({ name, responders, patients }) => [name, responders, patients])).toEqual([
    ['Study 1', 23, 107],
    ['Study 2 b', 2, 44],
    ['C', 19, 51],
  ]);
});
