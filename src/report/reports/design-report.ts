import { InputError } from '../../engine/input-error';
import type { DesignInput } from '../../engine/inputs/tasks';
import type { DesignCurves } from '../../engine/results/design';
import { designInput } from '../../project/workflow/engine-input';
import { currentBasis, type Basis } from '../../project/workflow/lookup';
import { findingBlocks, heading, introduce, paragraph, type Block, type ReportDocument } from '../document/document';
import { countOf, formatCount, listOf } from '../format';
import { ruleLabel } from '../labels';
import { boundaryFinding } from '../results/boundary';
import { estimationFinding, operatingFinding } from '../results/design-curves';
import { exampleTrialFindings } from '../results/example-trials';
import { present } from '../results/finding';
import { interimProfileFinding } from '../results/interim-profile';
import { controlPriorFinding, effectPriorFinding } from '../results/priors';
import { scenariosFinding, scenarioWeightsFinding, sizeDistributionFinding } from '../results/scenarios';
import { successFinding } from '../results/success';
import { boundaryTables } from '../sections/boundary-tables';
import type { ReportContext } from '../sections/context';
import { frontMatter } from '../sections/front';
import { historySection } from '../sections/history';
import { modelSection } from '../sections/model';
import { designSentence, justificationsSection, planSection } from '../sections/plan';
import { effectClause, responderSentence } from '../sections/plan-phrases';
import { simplerDesignFinding } from '../sections/simpler-design';
import { softwareSection } from '../sections/software';
import { lateAmendmentNotices, versionsSection } from '../sections/versions';

interface Evaluation {
  summary: Block[];
  sections: Block[];
  appendix: Block[];
}

const ENUMERATION =
  'These results are exact sums over the trial’s possible outcomes, with the historical data held fixed. Borrowing raises the type I error where the true control rate is moderately far from the history, so it is shown over a range of rates. Type I error is not a measure of the prior’s influence: the borrowed sample size is.';

async function evaluate({ run }: ReportContext, input: DesignInput, curves: DesignCurves): Promise<Evaluation> {
  const { decision, design } = input;

  const prior = await run('describePrior', input);
  const scenarios = await run('scenarioTable', input);
  const operating = operatingFinding(curves);
  const profile = interimProfileFinding(await run('interimProfile', input), design.nMax);
  const success = successFinding(await run('probabilityOfSuccess', input), decision);
  const boundary = await run('decisionBoundary', input);
  const simpler =
    input.model.method === 'independent'
      ? null
      : simplerDesignFinding(await run('calibrate', { ...input, target: 'threshold' }));
  const examples = exampleTrialFindings(await run('exampleTrials', input), decision, design.nMax);
  return {
    summary: [
      paragraph(operating.sentence, 'lead'),
      paragraph(present([...operating.detail, success.sentence, simpler?.sentence]).join(' ')),
      paragraph([profile.sentence, ...profile.detail].join(' ')),
    ],
    sections: [
      heading('The prior and its influence'),
      ...[controlPriorFinding(prior), effectPriorFinding(prior, decision), { ...profile, tables: [] }].flatMap(
        findingBlocks,
      ),
      heading('Operating characteristics'),
      paragraph(ENUMERATION),
      ...curves.warnings
        .filter(({ code }) => code === 'comparator-left-out')
        .map(({ message }) => paragraph(message, 'notice')),
      ...[
        operating,
        simpler,
        estimationFinding(curves),
        scenariosFinding(scenarios, decision),
        scenarioWeightsFinding(scenarios),
        sizeDistributionFinding(scenarios, design.nMax),
        success,
        { ...boundaryFinding(boundary, decision, curves.evaluation.assumedControl), tables: [] },
      ].flatMap(findingBlocks),
      heading('Example trials'),
      paragraph(
        'Each trial below is simulated from the plan’s seed, to show how the design behaves. None is a real result.',
      ),
      ...examples.flatMap(({ title, sentence, detail }): Block[] => [
        heading(title, 2),
        paragraph(sentence),
        { kind: 'steps', items: detail },
      ]),
    ],
    appendix: [
      heading('Tables of outcomes'),
      heading(design.nStage1 === null ? 'Borrowing' : 'The interim', 2),
      ...introduce(
        'The design’s response to each outcome of the controls can be read off without the software.',
        ...profile.tables,
      ),
      heading('The final decision', 2),
      ...introduce(
        `The treatment outcomes that meet the primary rule are given by the outcome of ${listOf(boundary.bySize.map(({ controls }) => formatCount(controls)))} controls.`,
        ...boundaryTables(boundary, decision, curves.evaluation.range),
      ),
    ],
  };
}

/** A design past the limits of exact enumeration still gets a report, which says so. */
async function evaluateIfPossible(context: ReportContext, input: DesignInput): Promise<Evaluation> {
  try {
    return await evaluate(context, input, await context.run('designCurves', input));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      summary: [paragraph(`The operating characteristics could not be evaluated. ${error.message}`, 'notice')],
      sections: [],
      appendix: [],
    };
  }
}

/** Of the latest locked plan or, as a `draft`, of the working copy. */
export async function designReport(context: ReportContext, draft: boolean): Promise<ReportDocument> {
  const { state } = context;
  const unlocked = draft && state.pendingChanges.length > 0;
  const basis: Basis = unlocked ? { plan: state.plan, history: state.history, version: null } : currentBasis(state);
  const { plan, history, version } = basis;
  const input = designInput(basis);
  const description =
    history.trials.length > 0 || plan.model.method !== 'independent'
      ? await context.run('describeHistory', input)
      : null;
  const { summary, sections, appendix } = await evaluateIfPossible(context, input);
  const pending = countOf(state.pendingChanges.length, 'change');
  return {
    ...frontMatter(context, 'design', basis),
    marking: version ? '' : 'DRAFT: the plan is not locked',
    notices: present([
      !version && 'This is a draft. The plan that it describes is not locked, and can still change.',
      version &&
        state.pendingChanges.length > 0 &&
        `This report describes the locked plan. It leaves out ${pending} to the working copy that no amendment holds yet.`,
      ...lateAmendmentNotices(state.planVersions),
    ]),
    blocks: [
      heading('Summary'),
      paragraph(
        `${designSentence(plan)} ${responderSentence(plan)} The primary rule is ${ruleLabel(plan.decision.primaryRule, plan.decision)}, ${effectClause(plan.decision)}.`,
      ),
      ...summary,
      ...planSection(plan),
      ...justificationsSection(plan),
      ...historySection(context, history, plan.model, description, true),
      ...modelSection(plan.model, plan.decision, plan.design, plan.evaluation.comparators),
      ...sections,
      ...versionsSection(state.planVersions, version),
      ...softwareSection(plan.model),
      ...appendix,
    ],
  };
}
