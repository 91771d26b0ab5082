import { InputError } from '../../core/input-error';
import type { AnalysisRecord } from '../../project/schemas/records';
import type { Disclosure, Severity } from '../../project/workflow/disclosures/disclosure';
import { disclosuresOf } from '../../project/workflow/disclosures/disclosures';
import { basisOfRecord } from '../../project/workflow/lookup';
import { otherAnalyses, type OtherAnalysis } from '../../project/workflow/other-analyses';
import { isPrespecified } from '../../project/workflow/prespecification';
import { findingBlocks, heading, paragraph, type Block } from '../document/document';
import { capitalise } from '../../core/format';
import type { Departure } from '../../presentation/results/analysis';
import { finding, present, type Finding } from '../../presentation/results/finding';
import { otherAnalysisFinding, overturnedSentence } from '../../presentation/results/other-analysis';
import type { ReportContext } from './context';

/** What was chosen, or could have been, once outcomes were visible, and what the data say without those choices. */
export interface Choices {
  prespecified: boolean;
  disclosures: Disclosure[];
  others: Finding[];
  /** Takes the place of the conclusion when the pre-specified analysis decides otherwise. */
  overturned: string | null;
}

async function compared(
  { run, state }: ReportContext,
  record: AnalysisRecord,
  other: OtherAnalysis,
): Promise<{ told: Finding; overturned: string | null }> {
  try {
    const result = await run('analyse', other.input);
    const { endpoint } = basisOfRecord(state, record).plan;
    return {
      told: otherAnalysisFinding(record, other, result, endpoint),
      overturned: overturnedSentence(record, other, result, endpoint),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const sentence = `${capitalise(other.label)}, these data cannot be analysed. ${error.message}`;
    return {
      told: finding({ id: `other-${other.id}`, title: other.title, sentence, tone: 'warning' }),
      overturned: null,
    };
  }
}

export async function choicesOf(context: ReportContext, record: AnalysisRecord): Promise<Choices> {
  const { state } = context;
  const others = [];
  for (const other of otherAnalyses(state, record)) others.push(await compared(context, record, other));
  return {
    prespecified: isPrespecified(state, record),
    disclosures: disclosuresOf(state, record),
    others: others.map(({ told }) => told),
    overturned: others.find(({ overturned }) => overturned)?.overturned ?? null,
  };
}

function texts({ disclosures }: Choices, wanted: Severity): string[] {
  return disclosures.filter(({ severity }) => severity === wanted).map(({ text }) => text);
}

/** For the first page. */
export function departureNotices(choices: Choices): string[] {
  return choices.prespecified
    ? []
    : [['This analysis was not pre-specified.', ...texts(choices, 'departure')].join(' ')];
}

export function departureIn({ prespecified, overturned }: Choices): Departure | undefined {
  return prespecified ? undefined : { overturned };
}

const OF_THE_RECORD =
  'Unless it says otherwise, the rest of this report describes the recorded analysis, which was not pre-specified: its estimates, checks and sensitivity analyses, and the new trial’s place in the history.';

/** Opens a summary: the conclusion, then the same data as they were or could have been analysed otherwise. */
export function conclusionBlocks({ prespecified, others }: Choices, conclusion: string): Block[] {
  return present([
    paragraph(conclusion, 'lead'),
    ...others.map(({ title, sentence, detail, tone }) =>
      paragraph([`${title}.`, sentence, ...detail].join(' '), tone === 'warning' ? 'notice' : 'body'),
    ),
    !prespecified && paragraph(OF_THE_RECORD),
  ]);
}

export function warningBlocks(choices: Choices): Block[] {
  return texts(choices, 'warning').map((text) => paragraph(text, 'notice'));
}

export function choicesSection({ disclosures, others }: Choices): Block[] {
  const limit = 'The project cannot show what was seen or computed outside it, or in its what-if view.';
  return [
    heading('Keeping to the plan'),
    paragraph(
      disclosures.length === 0
        ? `The record shows no departure from the locked plan, and no choice made after outcomes were entered. ${limit}`
        : `The record shows the following, the gravest first. ${limit}`,
    ),
    ...(disclosures.length > 0 ? [{ kind: 'steps' as const, items: disclosures.map(({ text }) => text) }] : []),
    ...others.flatMap(findingBlocks),
  ];
}
