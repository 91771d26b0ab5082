import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formatFingerprint } from '../../../src/project/fingerprint';
import { exampleAt } from '../../project/support/projects';
import { tamper } from '../../project/support/tamper';
import { spx } from '../support/spx';

test('a sound project exits 0, and a fingerprint that is not its own exits 1', async () => {
  const { file, audit } = (await exampleAt('final')).state;
  const sound = spx(['verify', file.path, '--json', '--fingerprint', formatFingerprint(audit.fingerprint)]);
  expect(sound.status).toBe(0);
  expect(JSON.parse(sound.stdout)).toMatchObject({
    passed: true,
    kind: 'project',
    audit,
    analyses: [{ status: 'identical' }, { status: 'identical' }],
  });
  expect(spx(['verify', file.path, '--fingerprint', '0'.repeat(32)])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('belongs to no plan version'),
  });
  expect(spx(['verify', file.path, '--fingerprint', 'abcd']).status).toBe(2);
});

test("an altered project exits 1 and names the trial, without passing the file's control characters on", async () => {
  const { path } = (await exampleAt('fresh')).state.file;
  tamper(
    path,
    "UPDATE trials SET patients = 201 WHERE id = 3; INSERT INTO trials VALUES (12, char(27) || '[2J', 9, 1, '{}', '', '', NULL)",
  );
  const { status, stdout } = spx(['verify', path]);
  expect(status).toBe(1);
  expect(stdout).toContain('Trial "DE019" (row 3) was changed');
  expect(stdout).not.toContain('\x1b');
});

test('a file that is no project exits 2 with one message', async () => {
  const { path } = (await exampleAt('fresh')).state.file;
  truncateSync(path, 5000);
  expect(spx(['verify', path])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^trial.spx is incomplete.*\n$/),
  });
});
