import { strFromU8 } from 'fflate';
import { expect, it } from 'vitest';
import { findingBlocks, heading, paragraph, type ReportDocument } from '../../../src/report/document/document';
import { pageParts, printHeight } from '../../../src/report/document/draw-chart';
import { CODE_POINT_NOTICE } from '../../../src/report/document/printable';
import { renderDocument } from '../../../src/report/document/render-document';
import { findingsOfHistory } from '../support/findings';
import { docxParts } from '../support/report-text';
import { ADALIMUMAB, CROWDED } from '../support/trials';

const MARKUP = '<script>alert(1)</script> & "</w:t>';

function documentWith(text: string): ReportDocument {
  const trials = ADALIMUMAB.history.trials.map((trial, index) => (index === 0 ? { ...trial, name: text } : trial));
  const [forest] = findingsOfHistory({ ...ADALIMUMAB, history: { ...ADALIMUMAB.history, trials } });
  const front = { title: 'Report', subtitle: text, marking: text, footer: text, time: '2025-01-02T03:04:05Z' };
  return {
    ...front,
    facts: [[text, text]],
    notices: [text],
    contents: true,
    blocks: [heading(text), paragraph(text), ...findingBlocks(forest)],
  };
}

it('a PDF is version 1.7, with embedded fonts and bookmarks, and no script, attachment, password or bitmap', async () => {
  const { bytes, notices } = await renderDocument(documentWith(`Łódź Ωμέγα Жук ${MARKUP}`), 'pdf');
  const pdf = strFromU8(bytes, true);
  expect(pdf.startsWith('%PDF-1.7')).toBe(true);
  expect(pdf.match(/\/FontFile2/g)).toHaveLength(2);
  expect(pdf).toMatch(/\/ToUnicode/);
  expect(pdf).toMatch(/\/Outlines/);
  expect(pdf).not.toMatch(/\/(JavaScript|JS|EmbeddedFile|Encrypt|Subtype \/Image|Helvetica)\b/);
  expect(notices).toEqual([]);
});

it('a PDF says when it has spelled out characters', async () => {
  expect((await renderDocument(documentWith('試験'), 'pdf')).notices).toEqual([CODE_POINT_NOTICE]);
});

it('HTML keeps every script and users’ markup as text, and loads nothing', async () => {
  const html = strFromU8((await renderDocument(documentWith(`試験 ${MARKUP}`), 'html')).bytes);
  expect(html).toContain('<td>試験 &lt;script&gt;alert(1)&lt;/script&gt; &amp; &quot;&lt;/w:t&gt;</td>');
  expect(html).not.toContain('<script');
  const targets = [...html.matchAll(/(?:src|href)="(.{5})/g)].map(([, start]) => start);
  expect(new Set(targets)).toEqual(new Set(['#sect', 'data:']));
  expect(html).toMatch(/Figure 1\..*Table 1\./s);
});

it('Word keeps every script and users’ markup as text, with numbered captions, page numbers and the chart', async () => {
  const { names, xml } = docxParts((await renderDocument(documentWith(`試験 ${MARKUP}\u0000`), 'docx')).bytes);
  expect(xml('document')).toContain('試験 &lt;script&gt;alert(1)&lt;/script&gt; &amp; &quot;&lt;/w:t&gt;[U+0000]');
  expect(xml('document')).toMatch(/SEQ Figure.*SEQ Table/s);
  expect(xml('footer1')).toMatch(/PAGE.*NUMPAGES/s);
  expect(names.filter((name) => name.endsWith('.png'))).toHaveLength(1);
});

it('a forest plot of 100 trials is split across pages on one scale, and loses no trial', () => {
  const [chart] = findingsOfHistory(CROWDED)[0].charts;
  const parts = pageParts(chart);
  expect(parts.flatMap((part) => (part.kind === 'rows' ? part.rows : []))).toHaveLength(100 + 2);
  expect(new Set(parts.map(({ x }) => `${x.min} ${x.max}`)).size).toBe(1);
  expect(Math.max(...parts.map(printHeight))).toBeLessThan(920);
});
