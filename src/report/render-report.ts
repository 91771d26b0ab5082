import { InputError } from '../core/input-error';
import type { RunTask } from '../project/run-task';
import type { ProjectState } from '../project/schemas/state';
import { currentFinal, currentInterim } from '../project/workflow/lookup';
import type { ReportDocument } from './document/document';
import { renderDocument, type RenderedDocument } from './document/render-document';
import { REPORT_TITLES, type ReportFormat, type ReportRequest } from '../presentation/report-kinds';
import { designReport } from './reports/design-report';
import { finalReport } from './reports/final-report';
import { interimReport } from './reports/interim-report';
import { openMemo } from './reports/open-memo';
import type { ReportContext } from './sections/context';

export type { ReportRequest };

export async function reportDocument(
  state: ProjectState,
  { stage, draft = false, full = false }: ReportRequest,
  run: RunTask,
  now = new Date(),
): Promise<ReportDocument> {
  const context: ReportContext = { state, run, time: now.toISOString() };
  if (stage === 'design') return designReport(context, { draft, full });
  const record = stage === 'final' ? currentFinal(state) : currentInterim(state);
  if (!record) {
    const missing = `The project has no recorded ${stage === 'final' ? 'final' : 'interim'} analysis`;
    throw new InputError(
      `${missing}, so it has no ${REPORT_TITLES[stage].toLowerCase()}. Record the analysis first.`,
      'stage',
    );
  }
  if (record.stage === 'final') return finalReport(context, record);
  return stage === 'interim' ? interimReport(context, record) : openMemo(context, record);
}

export async function renderReport(
  state: ProjectState,
  request: ReportRequest & { format: ReportFormat },
  run: RunTask,
): Promise<RenderedDocument> {
  return renderDocument(await reportDocument(state, request, run), request.format);
}
