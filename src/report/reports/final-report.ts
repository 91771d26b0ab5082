import type { Arm } from '../../engine/endpoints/endpoint';
import type { Plan } from '../../project/schemas/plan';
import type { FinalRecord } from '../../project/schemas/records';
import { finalOutdated } from '../../project/workflow/final-review';
import { basisOfRecord, currentInterim } from '../../project/workflow/lookup';
import { findingBlocks, heading, paragraph, type Block, type ReportDocument } from '../document/document';
import { termsOf } from '../../presentation/endpoints/registry';
import type { Terms } from '../../presentation/endpoints/terms';
import { countOf, formatCount } from '../../core/format';
import { analysisFindings } from '../../presentation/results/analysis';
import { present } from '../../presentation/results/finding';
import { stage2Finding } from '../../presentation/results/stage2';
import { backgroundSections } from '../sections/background';
import {
  choicesOf,
  choicesSection,
  conclusionBlocks,
  departureIn,
  departureNotices,
  warningBlocks,
} from '../sections/choices';
import type { ReportContext } from '../sections/context';
import { designRisk } from '../sections/design-risk';
import { frontMatter, recordFacts, type Fact } from '../sections/front';
import { dataSection, recordsSection } from '../sections/record';
import { cautionBlocks, scrutinise, scrutinySections } from '../sections/scrutiny';
import { laterVersionNotice } from '../sections/versions';

function sizeFacts({ entered, plannedSize, departureReason }: FinalRecord, { arm }: Terms): Fact[] {
  return [
    ['Stage 2 controls, as entered', entered.basis === 'stage2' ? arm.brief(entered.control) : ''],
    [
      'Intended size',
      plannedSize ? `${countOf(plannedSize.controls, 'control')} and ${formatCount(plannedSize.treated)} treated` : '',
    ],
    ['Reason for departing from it', departureReason ?? ''],
  ];
}

function observedSentences({ input: { control, treatment } }: FinalRecord, plan: Plan, terms: Terms): string {
  const arm = (data: Arm, role: string, name: string): string =>
    `${terms.arm.brief(data)} on ${role}${name.trim() === '' ? '' : ` (${name.trim()})`}`;
  const arms = present([
    treatment && arm(treatment, 'treatment', plan.identity.treatment),
    arm(control, 'control', plan.identity.control),
  ]);
  return `${terms.outcome} The data are ${arms.join(' and ')}.`;
}

function interimSection({ state }: ReportContext, terms: Terms): Block[] {
  const interim = currentInterim(state);
  const stage2 =
    interim && stage2Finding(interim.input, interim.result, terms, { recordedTotal: interim.enrolment.totalControls });
  if (!interim || !stage2) return [];
  const opening = `The interim (record ${interim.id}, plan version ${interim.planVersion}, cut-off ${interim.cutOff}) had ${terms.arm.full(interim.input.control)} on control.`;
  const [, ...told] = findingBlocks({
    ...stage2,
    sentence: `${opening} The instruction was to ${stage2.sentence.replace('Enrol', 'enrol')}`,
    // The last sentence is the randomisation ratio, which is past.
    detail: present([
      ...stage2.detail.slice(0, -1),
      interim.sizeReason !== null && `Reason for the departure: ${interim.sizeReason}`,
    ]),
  });
  return [heading('The interim analysis'), ...told];
}

export async function finalReport(context: ReportContext, record: FinalRecord): Promise<ReportDocument> {
  const { state, run } = context;
  const { input, result } = record;
  const basis = basisOfRecord(state, record);
  const terms = termsOf(basis.plan);
  const choices = await choicesOf(context, record);
  const findings = analysisFindings(input, result, await run('analysisCurves', input), {
    terms,
    departs: departureIn(choices),
    alone: await run('newTrialAlone', input),
    level: basis.version?.plan.evaluation.typeOneLevel,
  });
  const [decision, arms] = findings;
  const alone = findings.find(({ id }) => id === 'new-trial-alone');
  const { risk, ownRules } = await designRisk(context, record, basis);
  const scrutiny = await scrutinise(context, record, basis, ownRules);
  return {
    ...frontMatter(context, 'final', basis, recordFacts(record)),
    marking: choices.prespecified ? '' : 'NOT PRE-SPECIFIED',
    overturned: choices.overturned,
    notices: present([
      ...departureNotices(choices),
      finalOutdated(state),
      record.correction && `This analysis corrects record ${record.correction.supersedes}.`,
      laterVersionNotice(state, record),
    ]),
    blocks: [
      heading('Summary'),
      ...conclusionBlocks(choices, decision.sentence),
      paragraph(observedSentences(record, basis.plan, terms)),
      paragraph([arms.sentence, ...decision.detail.slice(choices.overturned ? 1 : 0), ...arms.detail].join(' ')),
      ...present([alone && [alone.sentence, ...alone.detail].join(' '), terms.assumption]).map((text) =>
        paragraph(text),
      ),
      paragraph([risk.sentence, ...risk.detail].join(' '), risk.tone === 'warning' ? 'notice' : 'body'),
      ...warningBlocks(choices),
      ...cautionBlocks(scrutiny, record, terms),
      ...dataSection(record, basis, sizeFacts(record, terms)),
      heading('Results'),
      ...[...findings, risk].flatMap(findingBlocks),
      ...choicesSection(choices),
      ...scrutinySections(scrutiny),
      ...interimSection(context, terms),
      ...recordsSection(context, state.analyses, record),
      ...backgroundSections(context, record, basis, scrutiny.history),
    ],
  };
}
