import { strFromU8 } from 'fflate';
import { expect, it } from 'vitest';
import { auditPdf } from '../../src/report/audit-pdf';
import { exampleAt } from '../project/support/projects';

it('grows with the trail, with embedded fonts and a bookmark for each day', async () => {
  const project = await exampleAt('final');
  const entries = project.auditEntries();
  const later = Array.from({ length: 200 }, (_, index) => ({
    ...entries[0],
    id: 100 + index,
    time: '2099-01-01T00:00:00Z',
  }));
  const [short, long] = [
    await auditPdf(project.state, entries),
    await auditPdf(project.state, [...entries, ...later]),
  ].map((bytes) => strFromU8(bytes, true));
  const pages = (pdf: string) => pdf.match(/\/Type \/Page\b/g)!.length;
  expect(pages(long) - pages(short)).toBeGreaterThan(8);
  expect(long).toContain('/Title (2099-01-01)');
  expect(long).toContain('/FontFile2');
  expect(long).not.toContain('Helvetica');
});
