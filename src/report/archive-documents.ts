import { Engine } from '../engine/engine';
import { InputError } from '../engine/input-error';
import type { ProjectState } from '../project/schemas/state';
import { recordName } from '../project/workflow/lookup';
import type { ReportDocument } from './document/document';
import { renderDocument } from './document/render-document';
import { recordScript } from './record-script';
import { reportDocument } from './render-report';
import { availableStages, REPORT_TITLES, reportSlug, scriptFileName, type ReportStage } from './report-kinds';

export interface ArchiveDocument {
  path: string;
  title: string;
  bytes: Uint8Array;
}

/** Null for a plan that is too unfinished to fit, which only an unlocked one can be. */
function documentIfReady(state: ProjectState, stage: ReportStage, engine: Engine): ReportDocument | null {
  try {
    return reportDocument(state, { stage }, engine);
  } catch (error) {
    if (error instanceof InputError && stage === 'design' && state.planVersions.length === 0) return null;
    throw error;
  }
}

/** Each report that the project can give, as PDF, and the R script of every recorded analysis. */
export async function archiveDocuments(state: ProjectState): Promise<ArchiveDocument[]> {
  const engine = new Engine();
  const documents: ArchiveDocument[] = [];
  for (const stage of availableStages(state)) {
    const document = documentIfReady(state, stage, engine);
    if (!document) continue;
    const { bytes } = await renderDocument(document, 'pdf');
    documents.push({ path: `reports/${reportSlug(stage)}.pdf`, title: REPORT_TITLES[stage], bytes });
  }
  for (const record of state.analyses) {
    const bytes = Buffer.from(recordScript(state, record.id));
    documents.push({
      path: `scripts/${scriptFileName(record)}`,
      title: `R and JAGS script: ${recordName(record)}`,
      bytes,
    });
  }
  return documents;
}
