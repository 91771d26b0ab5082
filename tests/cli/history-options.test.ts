import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { afterAll, expect, it, vi } from 'vitest';
import { addHistoryOptions, loadHistory } from '../../src/cli/history-options';
import { column, counts } from '../tables/support/histories';

const folder = mkdtempSync(join(tmpdir(), 'spx-history-'));
const stderr = vi.spyOn(console, 'error').mockImplementation(() => {});
afterAll(() => rmSync(folder, { recursive: true }));

function load(content: string, flags: string[] = [], used: string[] = []) {
  const path = join(folder, 'trials.csv');
  writeFileSync(path, content);
  return loadHistory(path, addHistoryOptions(new Command()).parse(flags, { from: 'user' }).opts(), used);
}

it.each([
  ['trial,n,rate (%)\nA,200,24', '--responders 2=47', ['47/200']],
  ['trial,n,rate (%)\nA,200,24\nB,43,39.5', '--rate-decimals 1', ['48/200', '17/43']],
  ['trial,n,rate\nA,200,0.50', '--rate-scale percent', ['1/200']],
  ['trial;n;r\nA;5.000;1.000', '--decimal comma', ['1000/5000']],
  ['trial,n,cleared\nA,43,17', '--column "#3=responders"', ['17/43']],
  ['trial,n,r\nHeading\nA,43,17', '--skip-row 2', ['17/43']],
  ['trial,n,r\nA,43,17\nTOTAL,50,5', '--keep-row 3', ['17/43', '5/50']],
  ['trial,arm,n,r\nA,ADA,40,30\nA,MTX,43,17', '--where "#2=MTX"', ['17/43']],
  ['trial,treat1,treat2,r1,n1,r2,n2\nA,MTX,ADA,17,43,30,40', '--control-arm MTX', ['17/43']],
  ['trial,n,r\nA,43,17\nMen,20,7\nWomen,23,10', '--skip-row "3,4"', ['17/43']],
  ['trial,n/N\nA,Dec-50', '--cell B2=12/50', ['12/50']],
  [
    'Analysis group,Analysis number,Study,Control cases,Control N\n1,1,A,17,43\n1,2,A,3,43',
    '--where "#1=1" --where "#2=2"',
    ['3/43'],
  ],
  ['trial,arm,n,r\nA,sham,40,30\nA,placebo,43,17', '--all-rows', ['30/40', '17/43']],
])('names the option that answers the question of %j', async (content, flags, expected) => {
  await expect(load(content)).rejects.toThrow(flags);
  expect(counts(await load(content, flags.replaceAll('"', '').split(' ')))).toEqual(expected);
});

it('is stopped by a messy column only when it is used', async () => {
  const content = 'trial,n,r,Mean age,year\nA,43,17,48.8,2001\nB,62,13,about 56,2003';
  expect(column(await load(content, [], ['year']), 'year')).toEqual([2001, 2003]);
  await expect(load(content, [], ['mean_age'])).rejects.toThrow('"about 56" in row 3');
  expect(column(await load(content, ['--missing', 'about 56'], ['mean_age']), 'Mean age')).toEqual([48.8, null]);
});

it.each([
  ['Mean.age', 'mean_age'],
  ['Mean age (years)', 'mean age (years)'],
  ['Mean age (years)', 'mean_age_years'],
])('lets the column %s answer to %s', async (header, name) => {
  expect(column(await load(`trial,n,r,${header}\nA,43,17,48.8`, [], [name]), name)).toEqual([48.8]);
});

it('prints notices and what was read on stderr, and nothing before an error', async () => {
  stderr.mockClear();
  await expect(load('Title\ntrial,n,r\nA,4,5\nB,x,1')).rejects.toThrow(/Row 3.*\n.*Row 4/);
  expect(stderr).not.toHaveBeenCalled();
  await load('trial,n,r\nA,43,17\nTotal,43,17');
  expect(stderr.mock.calls.flat().join('\n').split('\n')).toEqual([
    'Note: Row 3 left out (total): "Total, 43, 17".',
    'Read 1 trial with 43 patients, 17 (39.5%) with the outcome.',
    '  Control arm: every row read was taken for one.',
    '  Columns: names from column A ("trial"); patients from column B ("n"); those with the outcome from column C ("r").',
    '  First trial: "A", 17 of 43 patients.',
  ]);
});

it.each([
  ['--column n', 'takes NAME=VALUE'],
  ['--column n=size', "column's role must be one of"],
  ['--header-row x', 'header row must be a whole number'],
  ['--skip-row two', 'A row is given by its number'],
  ['--skip-row 9', 'row 9, which is empty'],
])('refuses %s', async (flags, message) => {
  await expect(load('trial,n,r\nA,43,17', flags.split(' '))).rejects.toThrow(message);
});
