import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { readSourceFile } from '../../../src/tables/files/source-file';

const folder = mkdtempSync(join(tmpdir(), 'spx-source-'));
afterAll(() => rmSync(folder, { recursive: true }));

it('refuses a file over 200 MB', async () => {
  const path = join(folder, 'large.csv');
  writeFileSync(path, '');
  truncateSync(path, 200 * 2 ** 20 + 1);
  await expect(readSourceFile(path)).rejects.toThrow('large.csv is 201 MB; the limit is 200 MB');
});

it('names the cause when a file cannot be read', async () => {
  await expect(readSourceFile(join(folder, 'absent.csv'))).rejects.toThrow('there is no such file');
  await expect(readSourceFile(folder)).rejects.toThrow('it is a folder');
});
