import type { ReportFormat } from '../../presentation/report-kinds';
import type { ReportDocument } from './document';
import { inChart } from './draw-chart';
import { numberDocument, type NumberedDocument } from './numbering';
import { CODE_POINT_NOTICE, inMarkup, inPdf, Speller } from './printable';

export interface RenderedDocument {
  bytes: Uint8Array;
  /** What the user should be told about the file; the document says it too. */
  notices: string[];
}

/** Each format's library is large, so only the one asked for is loaded. */
async function write(document: NumberedDocument, format: ReportFormat): Promise<Uint8Array> {
  if (format === 'pdf') return (await import('./to-pdf')).toPdf(document);
  if (format === 'docx') return (await import('./to-docx')).toDocx(document);
  return (await import('./to-html')).toHtml(document);
}

export async function renderDocument(source: ReportDocument, format: ReportFormat): Promise<RenderedDocument> {
  const [inText, inPicture] = (format === 'pdf' ? [inPdf, inPdf] : [inMarkup, inChart]).map(
    (test) => new Speller(test),
  );
  const { blocks, ...front } = numberDocument(source);
  const spelled = blocks.map((block) => {
    if (block.kind !== 'figure') return inText.all(block);
    const { title, description } = block.chart;
    return { ...block, chart: { ...inPicture.all(block.chart), ...inText.all({ title, description }) } };
  });
  const document = { ...inText.all(front), blocks: spelled };
  const notices = inText.used || inPicture.used ? [CODE_POINT_NOTICE] : [];
  return { bytes: await write({ ...document, notices: [...document.notices, ...notices] }, format), notices };
}
