import { ESLint } from 'eslint';
import { expect, test, vi } from 'vitest';
import { prepareElectron } from '../../scripts/runtime/electron';
import { installCompiledSqlite, prepareSqlite } from '../../scripts/runtime/sqlite';
import { requireSystemForElectron } from '../../scripts/runtime/supported-system';

vi.mock('../../scripts/runtime/sqlite');
vi.mock('../../scripts/runtime/system-packages');
vi.mock('../../scripts/runtime/download');
vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  const isPathFile = (path: string) => String(path).endsWith('path.txt');
  return {
    ...fs,
    existsSync: (path: string) => isPathFile(path) || fs.existsSync(path),
    readFileSync: (path: string) => (isPathFile(path) ? 'electron' : fs.readFileSync(path, 'utf8')),
    writeFileSync: () => {},
  };
});

test('the official Electron is prepared without compiling SQLite', async () => {
  expect(await prepareElectron()).toMatchObject({ official: true });
  expect(installCompiledSqlite).not.toHaveBeenCalled();
  expect(prepareSqlite).not.toHaveBeenCalled();
});

test('a system that Electron has dropped is refused by name', () => {
  const on = (platform: string, arch: string, release: string) => () =>
    requireSystemForElectron({ platform, arch, release });
  expect(on('darwin', 'arm64', '21.6.0')).toThrow('macOS 13');
  expect(on('win32', 'ia32', '10.0.19045')).toThrow('64-bit');
  expect(on('win32', 'x64', '6.3.9600')).toThrow('Windows 10');
  expect(on('linux', 'arm', '6.1.0')).toThrow('64-bit');
  for (const supported of [
    on('darwin', 'x64', '22.1.0'),
    on('win32', 'arm64', '10.0.22631'),
    on('linux', 'x64', '5.4'),
  ])
    expect(supported).not.toThrow();
});

test.each(['clip as never', 'clip as any', 'clip as unknown as string', '<never>clip'])(
  'the lint refuses %s where Electron is used',
  async (cast) => {
    const [{ messages }] = await new ESLint().lintText(`export const write = (clip: object) => ${cast};\n`, {
      filePath: 'tests/e2e/support/sample.ts',
    });
    expect(messages).toMatchObject([{ ruleId: expect.stringMatching(/no-restricted-syntax|no-explicit-any/) }]);
  },
);
