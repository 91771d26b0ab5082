import { strFromU8, unzipSync } from 'fflate';
import type { ProjectState } from '../../../src/project/schemas/state';
import { renderDocument } from '../../../src/report/document/render-document';
import { reportDocument, type ReportRequest } from '../../../src/report/render-report';
import { engine } from './findings';
import { visibleText } from './visible-text';

export const documentOf = (state: ProjectState, request: ReportRequest) =>
  reportDocument(state, request, (name, input) => engine.run(name, input), new Date('2025-01-02T03:04:05Z'));

/** What a reader sees in the report, but for its charts. */
export async function textOf(state: ProjectState, request: ReportRequest) {
  const document = await documentOf(state, request);
  const { bytes } = await renderDocument(
    { ...document, blocks: document.blocks.filter(({ kind }) => kind !== 'figure') },
    'html',
  );
  return visibleText(strFromU8(bytes));
}

export function docxParts(bytes: Uint8Array) {
  const files = unzipSync(bytes);
  return { names: Object.keys(files), xml: (name: string) => strFromU8(files[`word/${name}.xml`]) };
}
