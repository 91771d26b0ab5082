import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { openFile } from '../../../src/project/open-file';
import { verifyFile } from '../../../src/project/verify/verify-file';
import { archiveOf, filesOf, written } from '../support/archives';
import { closedAfterTest, emptyProject, options, refusal } from '../support/projects';

/** The archive with each path changed, behind some other files and folders. */
async function rezipped(rename: (path: string) => string, added: string[]) {
  const own = [...filesOf(await archiveOf(emptyProject()))].map(([path, bytes]) => [rename(path), bytes]);
  const others = added.map((path) => [path, Buffer.from(/[\\/]$/.test(path) ? '' : 'x')]);
  return Buffer.from(zipSync(Object.fromEntries([...others, ...own])));
}

const manifestCheck = async (bytes: Buffer) => (await verifyFile(written(bytes), options)).checks[0];
const inFolder = (path: string) => `trial/${path}`;

test.each<[string, (path: string) => string, string[]]>([
  [
    "the Finder's zip of the folder",
    inFolder,
    ['__MACOSX/._trial', '__MACOSX/trial/data/._index.html', 'trial/.DS_Store'],
  ],
  ["the Finder's zip of its contents", (path) => path, ['__MACOSX/._bagit.txt', 'data/.DS_Store']],
  ["Explorer's", (path) => `a/trial/${path}`, ['a/trial/data/reports/Thumbs.db', 'a/desktop.ini']],
  ["PowerShell's", (path) => inFolder(path).replaceAll('/', '\\'), []],
  ["tar's", (path) => `./${path}`, ['./data/._index.html']],
])('%s verifies and opens, and what it added is named', async (_, rename, added) => {
  const path = written(await rezipped(rename, ['__MACOSX/', 'trial\\data\\', ...added]));
  const { passed, checks } = await verifyFile(path, options);
  expect([passed, checks[0].ignored ?? []]).toEqual([true, added]);
  for (const name of added) expect(checks[0].summary).toContain(name.replace(/^(__MACOSX\/).*/, '$1'));
  expect(closedAfterTest(await openFile(path, options)).state.alterations).toEqual([]);
});

test.each(['__MACOSX/report.pdf', 'report.pdf', 'trial/report.pdf', 'trial/data/Thumbs.db.pdf', 'other/bagit.txt.pdf'])(
  'any other file, such as %s, fails by name',
  async (added) => {
    const { passed, problems } = await manifestCheck(await rezipped(inFolder, ['trial/.DS_Store', added]));
    expect(passed).toBe(false);
    expect(problems).toEqual([expect.stringContaining(added.replace('trial/', ''))]);
  },
);

test.each(['__proto__', 'nofolder/'])('a file named %s does not pass unseen', async (name) => {
  const bytes = (await rezipped((path) => path, ['123456789'])).toString('latin1').replaceAll('123456789', name);
  expect((await manifestCheck(Buffer.from(bytes, 'latin1'))).problems).toEqual([`${name} is no part of the archive.`]);
});

test('a path that occurs with both kinds of slash is refused', async () => {
  const bytes = await rezipped((path) => path, ['data\\index.html']);
  expect((await refusal(() => manifestCheck(bytes))).message).toContain('twice');
});
