import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { armOption, effectOptions, refuseForeignOptions } from '../../src/cli/endpoint-options';
import { ENDPOINTS } from '../../src/engine/endpoints/registry';
import { PLANS, withModel } from '../engine/support/endpoints';
import { engine, refusal } from '../engine/support/inputs';
import { spx } from './support/spx';

const folder = mkdtempSync(join(tmpdir(), 'spx-endpoints-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Runs a command on a plan's history, under the commensurate prior, whose fit is the quickest. */
function json(command, endpoint, flags) {
  const { trials } = PLANS[endpoint].history;
  const fields = Object.keys(ENDPOINTS[endpoint].schemas.trial);
  const file = join(folder, `${endpoint}.csv`);
  const rows = [['study', ...fields], ...trials.map((trial) => [trial.name, ...fields.map((field) => trial[field])])];
  writeFileSync(file, rows.join('\n'));
  const options = `--endpoint ${endpoint} --method commensurate --lower-is-better --json ${flags}`.split(' ');
  const { status, stdout, stderr } = spx([command, file, ...options]);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const planOf = (endpoint) => withModel(PLANS[endpoint], { method: 'commensurate' });

it('analyses means, with a standard error for an SD', () => {
  const { control, effect } = json(
    'analyze',
    'normal',
    '--control mean=-7.5,sd=12,n=40 --treatment mean=-11,se=2,n=36 --delta0 2',
  );
  const expected = engine.run('analyse', {
    ...planOf('normal'),
    treatment: { mean: -11, sd: 12, patients: 36 },
    decision: { lowerIsBetter: true, delta0: 2 },
  });
  expect([control, effect]).toEqual([expected.control, expected.effect]);
});

it('evaluates a design at ratios of treatment to control', () => {
  const flags =
    '--n-max 40 --n-stage1 20 --n-treatment 50 --follow-up 1.5 --true-control 0.3 --true-ratio 0.5 --ratio0 0.8';
  const { scenarios, warnings } = json('design', 'survival', flags);
  const [expected] = engine.run('operatingCharacteristics', {
    ...planOf('survival'),
    decision: { lowerIsBetter: true, delta0: -Math.log(0.8) },
    truths: [{ trueControl: 0.3, trueEffect: Math.LN2 }],
  });
  expect(scenarios).toEqual([{ ...expected, trueRatio: 0.5 }]);
  expect(warnings.map(({ code }) => code)).toContain('approximation');
});

it.each([
  ['binary', '22/75', { responders: 22, patients: 75 }],
  ['normal', '0/0', { patients: 0 }],
  ['count', 'N=5, events=3, exposure=1e2', { events: 3, exposure: 100, patients: 5 }],
  ['survival', 'events=10,median=2,n=30', { events: 10, exposure: 20 / Math.LN2, patients: 30 }],
])('reads a %s arm from %s', (endpoint, text, arm) => {
  expect(armOption('--control', text, ENDPOINTS[endpoint])).toEqual(arm);
});

it.each([
  ['normal', '22/75', 'mean=NUMBER,sd=NUMBER,n=NUMBER, or se= in place of sd='],
  ['normal', 'mean=1,sd=2,se=1,n=4', 'give sd or se, not both'],
  ['normal', 'mean=1,se=0,n=4', 'gives no sd above 0'],
  ['normal', 'mean=1,5,sd=2,n=4', 'with a decimal point'],
  ['normal', 'mean=1,mean=2,sd=2,n=4', 'given twice'],
  ['count', 'events=3,exposure=9', 'it lacks n'],
  ['count', 'events=3,median=9,n=5', 'the endpoint is count'],
  ['survival', 'events=0,median=9,n=5', 'gives no exposure above 0'],
  ['binary', 'mean=1,sd=2,n=4', 'the endpoint is binary'],
])('refuses a %s arm of %s', (endpoint, text, cause) => {
  expect(refusal(() => armOption('--control', text, ENDPOINTS[endpoint])).message).toContain(cause);
});

it('refuses an effect or an option of another endpoint', () => {
  const margin = (options, delta0?, ratio0?) => () =>
    effectOptions(options, ['--delta0', delta0], ['--ratio0', ratio0]);
  expect(refusal(margin({ endpoint: 'count' }, 0.8)).message).toContain('Use --ratio0');
  expect(refusal(margin({ endpoint: 'normal' }, undefined, 0.8)).message).toContain('Use --delta0');
  expect(refusal(margin({ endpoint: 'count' }, undefined, 0)).message).toContain('1 is no effect');
  expect(margin({ endpoint: 'normal', logScale: true }, undefined, 2)()).toEqual([{ effect: Math.LN2, ratio: 2 }]);
  expect(refusal(() => refuseForeignOptions({ followUp: 2 })).message).toContain('--endpoint count or survival');
});
