import { METHODS } from '../../engine/inputs/model';
import type { AnalysisRecord } from '../../project/schemas/records';
import type { Basis } from '../../project/workflow/lookup';
import type { Block } from '../document/document';
import type { ReportContext } from './context';
import { historySection } from './history';
import { modelSection } from './model';
import { justificationsSection, planSection } from './plan';
import { softwareSection } from './software';
import { versionsSection } from './versions';

/** What a report of an analysis ends with, so that it can be read without the design report. */
export async function backgroundSections(
  context: ReportContext,
  record: AnalysisRecord,
  { plan, version }: Basis,
): Promise<Block[]> {
  const { history, model, decision } = record.input;
  const description = history.trials.length > 0 ? await context.run('describeHistory', { history, model }) : null;
  // Without a locked plan, the design's settings describe nothing that was done.
  const design = version ? plan.design : { ...plan.design, nStage1: null };
  return [
    ...planSection(plan, version !== null),
    ...justificationsSection(plan),
    ...versionsSection(context.state.planVersions, version),
    ...historySection(context, history, model, description, false),
    ...modelSection(model, decision, design, METHODS),
    ...softwareSection(model, record),
  ];
}
