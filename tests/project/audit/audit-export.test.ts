import { createHash } from 'node:crypto';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { auditBytes, auditCsv, auditJson } from '../../../src/project/audit/audit-export';
import { editHistory, exampleAt } from '../support/projects';

test('CSV has a row for each entry, and a formula stays text', async () => {
  const project = await exampleAt('fresh');
  await editHistory(project, ({ trials }) => (trials[0].exclusion = '=1+1'));
  const { data } = Papa.parse(auditCsv(project.auditEntries()), { header: true, skipEmptyLines: true });
  expect(data).toHaveLength(4);
  expect(data[3]).toMatchObject({
    entry: '4',
    reason: "'=1+1",
    changes: expect.stringMatching(/^Trial ALTARA, reason for exclusion: \(none\) → =1\+1\b/),
  });
});

test('the chain can be checked from the JSON alone, by the documented recipe', async () => {
  const { entries } = JSON.parse(auditJson((await exampleAt('final')).auditEntries()));
  let previous = '0'.repeat(64);
  for (const e of entries) {
    const changes = JSON.stringify(e.changes.map((c) => [c.subject, c.before, c.after]));
    const seals = JSON.stringify(e.seals.map((s) => [s.key, s.name, s.sha256]));
    const cells = [
      e.id,
      e.time,
      e.analyst,
      e.role,
      e.account,
      e.machine,
      e.appVersion,
      e.category,
      e.summary,
      e.reason,
      changes,
      seals,
      previous,
    ];
    previous = createHash('sha256').update(JSON.stringify(cells)).digest('hex');
    expect(e.hash).toBe(previous);
  }
  expect(entries).toHaveLength(6);
});

test.each([0, 1000, 2001])('writes %i entries in batches as it does whole', async (length) => {
  const [first] = (await exampleAt('final')).auditEntries().slice(-1);
  const entries = Array.from({ length }, (_, id) => ({ ...first, id }));
  expect(auditBytes('csv', entries).toString()).toBe(auditCsv(entries));
  expect(auditBytes('json', entries).toString()).toBe(auditJson(entries));
});
