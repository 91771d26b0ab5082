import type { AnalysisRecord } from '../project/schemas/records';
import type { ProjectData } from '../project/schemas/state';
import { currentFinal, currentInterim } from '../project/workflow/lookup';

export const REPORT_STAGES = ['design', 'interim', 'interim-open', 'final'] as const;
export type ReportStage = (typeof REPORT_STAGES)[number];

export const REPORT_FORMATS = ['pdf', 'docx', 'html'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export const REPORT_TITLES: Record<ReportStage, string> = {
  design: 'Design report',
  interim: 'Closed interim report',
  'interim-open': 'Open interim memo',
  final: 'Final report',
};

export const REPORT_AUDIENCES: Record<ReportStage, string> = {
  design: 'For the protocol or analysis plan.',
  interim: 'For the monitoring committee only: it holds the interim outcomes.',
  'interim-open': 'For the sponsor: the enrolment instruction, with no outcome data.',
  final: 'For the study report and for reviewers.',
};

export interface ReportRequest {
  stage: ReportStage;
  /** For the design report: describe the working copy, although a version is locked. */
  draft?: boolean;
  /** For the design report: include what turns the open memo's instruction into an interim rate. */
  full?: boolean;
}

/** "Design report (full version)" */
export function reportName({ stage, full }: ReportRequest): string {
  return REPORT_TITLES[stage] + (stage === 'design' && full ? ' (full version)' : '');
}

/** The reports that a project can give. */
export function availableStages(data: Pick<ProjectData, 'analyses'>): ReportStage[] {
  return REPORT_STAGES.filter(
    (stage) => stage === 'design' || (stage === 'final' ? currentFinal(data) : currentInterim(data)),
  );
}

export function latestStage(data: Pick<ProjectData, 'analyses'>): ReportStage {
  return currentFinal(data) ? 'final' : currentInterim(data) ? 'interim' : 'design';
}

/** In lower case with hyphens, as submissions ask. */
function slug(text: string): string {
  return (
    text
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? []
  ).join('-');
}

/** "design-report" */
export function reportSlug(stage: ReportStage): string {
  return slug(REPORT_TITLES[stage]);
}

/** "abc-123-design-report.pdf", after the protocol number when there is one. */
export function reportFileName(
  { plan }: Pick<ProjectData, 'plan'>,
  request: ReportRequest,
  format: ReportFormat,
): string {
  return `${slug(`${plan.identity.protocol.slice(0, 40)} ${reportName(request)}`)}.${format}`;
}

export function scriptFileName({ id, stage }: Pick<AnalysisRecord, 'id' | 'stage'>): string {
  return `record-${id}-${stage}.R`;
}
