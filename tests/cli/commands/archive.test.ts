import { existsSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { filesOf } from '../../project/support/archives';
import { emptyProject, exampleAt, temporary } from '../../project/support/projects';
import { tamper } from '../../project/support/tamper';
import { spx } from '../support/spx';

test('the archive of the finished example holds its reports and scripts, and verifies', async () => {
  const out = temporary('trial.zip');
  const { stdout } = spx(['archive', (await exampleAt('final')).state.file.path, '--out', out, '--json']);
  expect(JSON.parse(stdout)).toEqual({ file: out, encrypted: false });
  const paths = [...filesOf(out).keys()];
  expect(paths.filter((path) => /^data\/reports\/.*\.pdf$/.test(path))).toHaveLength(4);
  expect(paths.filter((path) => /^data\/scripts\/.*\.R$/.test(path))).toHaveLength(2);
  expect(spx(['verify', out]).status).toBe(0);
});

test('a passphrase comes from a file or from standard input', () => {
  const [out, secret] = [temporary('trial.zip.age'), temporary('passphrase.txt')];
  writeFileSync(secret, 'correct horse\r\nignored');
  expect(spx(['archive', emptyProject().state.file.path, '--out', out, '--passphrase-file', secret]).status).toBe(0);
  expect(spx(['verify', out])).toMatchObject({ status: 2, stderr: expect.stringContaining('--passphrase-file') });
  expect(spx(['verify', out, '--passphrase-file', '-'], 'correct horse\n').status).toBe(0);
});

test('a misleading name, an empty passphrase and an altered project each write nothing', async () => {
  const { path } = (await exampleAt('fresh')).state.file;
  const refused = (name: string, ...flags: string[]) => {
    const out = temporary(name);
    const { status, stderr } = spx(['archive', path, '--out', out, ...flags]);
    expect([status, existsSync(out)]).toEqual([2, false]);
    return stderr;
  };
  expect(refused('trial.zip.age')).toContain('named as encrypted');
  expect(refused('trial.pdf')).toContain('must end in .zip');
  expect(refused('trial.zip.age', '--passphrase-file', '-')).toContain('is empty');
  tamper(path, 'DELETE FROM trials WHERE id = 1');
  expect(refused('trial.zip')).toContain('ALTARA');
});
