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

test('a folder that does not exist is bad input', () => {
  expect(spx(['example', temporary('none/trial.spx')])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('does not exist'),
  });
});
