import { writeFileSync } from 'node:fs';
import { Encrypter } from 'age-encryption';
import iconv from 'iconv-lite';
import { afterEach, expect, test, vi } from 'vitest';
import { passphraseToEncrypt, passphraseToOpen } from '../../src/cli/passphrase-file';
import { decrypt } from '../../src/project/archive/encryption';
import { refusal, temporary } from '../project/support/projects';

const warnings = vi.spyOn(console, 'error').mockImplementation(() => {});
afterEach(() => warnings.mockClear());

function saved(text: string, encoding: string, addBOM = false) {
  const path = temporary('passphrase.txt');
  writeFileSync(path, iconv.encode(text, encoding, { addBOM }));
  return path;
}

async function opens(file: string, passphrase: string) {
  const encrypter = new Encrypter();
  encrypter.setPassphrase(passphrase);
  encrypter.setScryptWorkFactor(1);
  return Buffer.from(await decrypt(await encrypter.encrypt('data'), await passphraseToOpen(file), 'a.age')).toString();
}

test.each([
  ['größe 密码', 'utf-8', false],
  ['größe 密码', 'utf-8', true],
  ['größe 密码 Ċ', 'utf-16le', true],
  ['größe 密码 Ċ', 'utf-16be', true],
  ['größe 密码', 'utf-32le', true],
  ['größe', 'utf-16le', false],
  ['größe', 'utf-16be', false],
  ['plain', 'windows-1252', false],
])('%s in %s (mark: %s) is what a reviewer would type', async (passphrase, encoding, mark) => {
  for (const rest of ['', '\n', '\r', '\r\nü second line\r\n']) {
    const file = saved(passphrase + rest, encoding, mark);
    expect(await passphraseToEncrypt(file)).toBe(passphrase);
    expect(await opens(file, passphrase)).toBe('data');
  }
  expect(warnings).not.toHaveBeenCalled();
});

test.each([
  ['größe €', 'windows-1252'],
  ['größe', 'cp850'],
  ['hasło', 'windows-1250'],
  ['пароль', 'windows-1251'],
  ['合言葉', 'shift_jis'],
])('%s in %s opens an archive, but is too uncertain to encrypt one', async (passphrase, encoding) => {
  const file = saved(`${passphrase}\r\n`, encoding);
  expect(await opens(file, passphrase)).toBe('data');
  expect((await refusal(() => passphraseToEncrypt(file))).message).toContain('Save it as UTF-8');
  expect((await refusal(() => opens(file, 'another'))).message).toContain('save its file as UTF-8');
});

test.each([
  ['ab\r\n', 'utf-16le', true, '\uFFFD\uFFFDa\0b\0\r\0'],
  ['\r\nab', 'utf-16le', true, '\uFFFD\uFFFD\r\0'],
  ['ab\n', 'utf-16be', false, '\0a\0b\0'],
  ['größe\r\n', 'windows-1252', false, 'gr\uFFFD\uFFFDe'],
  ['ab\r', 'utf-8', false, 'ab\r'],
])('%j in %s still opens what version 1.0.0 encrypted with it', async (text, encoding, mark, misread) => {
  expect(await opens(saved(text, encoding, mark), misread)).toBe('data');
  expect(warnings).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('typing the passphrase will not open it'));
});

test("an empty line is refused, and the space that the command prompt's echo adds is pointed out", async () => {
  expect((await refusal(() => passphraseToEncrypt(saved('\r\nab', 'utf-16le', true)))).message).toContain('is empty');
  expect((await refusal(() => passphraseToOpen(saved('\n', 'utf-8')))).message).toContain('is empty');
  expect(await passphraseToEncrypt(saved('secret \r\n', 'utf-8'))).toBe('secret ');
  expect(warnings).toHaveBeenCalledWith(expect.stringContaining('white space'));
});
