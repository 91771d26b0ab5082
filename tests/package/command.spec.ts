import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from '@playwright/test';
import { ROOT } from '../../scripts/runtime/run';
import { test } from './folder';

// npm tells its scripts about the checkout, and a user's shell would know none of that.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|DISPLAY$)/.test(name)));

const output = (cwd: string, program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

function expectWorking(folder: string, spx: string) {
  const run = (...args: string[]) => output(folder, spx, ...args);
  writeFileSync(join(folder, 'history.csv'), readFileSync(join(ROOT, 'resources/example/adalimumab.csv')));
  const interim = '--covariate previous_treatment=MTX --covariate mean_age=53 --control 22/75 --n-max 150 --json';
  expect(JSON.parse(run('analyze', 'history.csv', ...interim.split(' '))).stage2.additional).toBe(38);
  run('example', 'trial.spx', '--complete');
  run('report', 'trial.spx', '--out', 'report.pdf');
  expect(readFileSync(join(folder, 'report.pdf'), 'latin1')).toMatch(/^%PDF/);
  run('archive', 'trial.spx', '--out', 'review.zip');
  expect(JSON.parse(run('verify', 'review.zip', '--json')).passed).toBe(true);
  expect(JSON.parse(run('selftest', '--json')).passed).toBe(true);
}

test.setTimeout(900_000);

test('spx works when installed from npm pack', ({ folder }) => {
  const tarball = output(ROOT, 'npm', 'pack', '--silent', '--pack-destination', folder).trim().split('\n').at(-1);
  output(folder, 'npm', 'install', '--global', '--prefix', folder, `./${tarball}`);
  expectWorking(folder, join(folder, 'bin', 'spx'));
});

test('spx works when installed globally from a git URL', ({ folder }) => {
  output(folder, 'npm', 'install', '--global', '--prefix', folder, `git+${pathToFileURL(ROOT)}`);
  expectWorking(folder, join(folder, 'bin', 'spx'));
});

test('spx works when installed as a dependency from a git URL', ({ folder }) => {
  writeFileSync(join(folder, 'package.json'), '{}');
  output(folder, 'npm', 'install', `git+${pathToFileURL(ROOT)}`);
  expectWorking(folder, join(folder, 'node_modules', '.bin', 'spx'));
});
