import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readArchive } from '../../../src/project/archive/read-archive';
import { ARCHIVE_LIMITS, zip } from '../../../src/project/archive/zip';
import { archiveOf, filesOf, repacked, replacing, written } from '../support/archives';
import { emptyProject, refusal } from '../support/projects';

const why = async (path: string) => (await refusal(() => readArchive(path))).message;

/** A zip of one file, whose directory gives it another unpacked size. */
function declaring(size: number, content: Uint8Array) {
  const bytes = Buffer.from(zipSync({ 'data/project.spx': content }));
  bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
  return written(bytes);
}

test.each(['../outside.txt', 'data/../../outside.txt', '/outside.txt', 'C:\\outside.txt', 'data\\..\\..\\outside.txt'])(
  'the path %s is refused',
  async (path) => {
    const archive = repacked(await archiveOf(emptyProject()), (files) => files.set(path, Buffer.from('x')));
    expect(await why(archive)).toContain('leaves its folder');
  },
);

test('an archive that would unpack past the limit is refused before it is unpacked', async () => {
  let state = 1;
  const noise = Uint8Array.from({ length: 1_500_000 }, () => (state = (state * 48_271) % 2_147_483_647) >> 8);
  expect(await why(declaring(ARCHIVE_LIMITS.bytes + 1, noise))).toContain('limit of 1 GB');
  const many = Array.from({ length: ARCHIVE_LIMITS.files + 1 }, (_, index) => [`data/${index}`, new Uint8Array()]);
  expect(await why(written(zipSync(Object.fromEntries(many), { level: 0 })))).toContain('10,000 files');
});

test('an entry gets no more room than it declares', async () => {
  const outcome = await readArchive(declaring(10, new Uint8Array(5_000_000))).then(
    (files) => files.get('data/project.spx')!.length,
    (error) => error.name,
  );
  expect([10, 'InputError']).toContain(outcome);
});

test('a path that occurs twice is refused', async () => {
  const bytes = Buffer.from(zipSync({ 'data/a.txt': Buffer.from('1'), 'data/b.txt': Buffer.from('2') }));
  expect(await why(written(Buffer.from(bytes.toString('latin1').replaceAll('b.txt', 'a.txt'), 'latin1')))).toContain(
    'twice',
  );
});

test('a cut-off archive, another zip and a newer archive are each refused', async () => {
  const archive = await archiveOf(emptyProject());
  expect(await why(written(readFileSync(archive).subarray(0, 3000)))).toContain('damaged or incomplete');
  expect(await why(written(zipSync({ 'notes.txt': Buffer.from('x') })))).toContain('not an SPx Workbench archive');
  expect(await why(repacked(archive, replacing('bag-info.txt', 'Format: 2', 'Format: 3')))).toContain(
    'newer SPx Workbench',
  );
});

test('an archive that was unpacked and zipped inside a folder reads the same', async () => {
  const files = filesOf(await archiveOf(emptyProject()));
  const nested = new Map([
    ['trial/', new Uint8Array()],
    ...[...files].map(([path, bytes]) => [`trial/${path}`, bytes] as const),
  ]);
  expect(await readArchive(written(zip(nested)))).toEqual(files);
});
