import { expect, test } from 'vitest';
import { hashOfFile, open, temporary } from '../../project/support/projects';
import { spx } from '../support/spx';

test('writes the fresh example, and replaces a file only with --force', () => {
  const path = temporary();
  expect(spx(['example', path]).status).toBe(0);
  expect(open(path).state).toMatchObject({ history: { trials: { length: 11 } }, planVersions: [], analyses: [] });
  const before = hashOfFile(path);
  expect(spx(['example', path, '--complete'])).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
  expect(hashOfFile(path)).toBe(before);

  const { stdout } = spx(['example', path, '--complete', '--force', '--json']);
  const { audit, analyses } = open(path).state;
  expect(JSON.parse(stdout)).toEqual({ file: path, complete: true, audit });
  expect(analyses.map(({ stage }) => stage)).toEqual(['interim', 'final']);
});

test('writes the made-up example of another endpoint, and refuses an unknown one', () => {
  const path = temporary();
  expect(spx(['example', path, '--endpoint', 'ordinal'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('survival'),
  });
  expect(spx(['example', path, '--endpoint', 'count']).stdout).toContain('the made-up example of relapses');
  expect(open(path).state.plan.model.endpoint).toBe('count');
});

test('a folder that does not exist is bad input', () => {
  expect(spx(['example', temporary('none/trial.spx')])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('does not exist'),
  });
});
