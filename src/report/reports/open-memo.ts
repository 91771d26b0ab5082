import type { InterimRecord } from '../../project/schemas/records';
import { basisOfRecord } from '../../project/workflow/lookup';
import { heading, introduce, paragraph, type ReportDocument } from '../document/document';
import { formatCount } from '../../core/format';
import { present } from '../../presentation/results/finding';
import { enrolmentSentence, randomisationSentence } from '../../presentation/results/stage2';
import type { ReportContext } from '../sections/context';
import { frontMatter, recordFacts } from '../sections/front';
import { laterVersionNotice } from '../sections/versions';
import { numberColumn, textColumn, type TableDefinition } from '../../presentation/tables/table-definition';

const SCOPE =
  'This memo states the enrolment instruction and no outcome. The outcomes, and the analysis behind the instruction, stay with the independent statistician and the monitoring committee until the trial ends. The size itself depends on the interim result, and can reveal it to anyone with the full design report or the software: share this memo only with those who need it.';

/**
 * For the sponsor. It reads neither the record's input nor its result, and none of its free text: a bound that applied,
 * a departure from the rule, or the reason for a correction would each tell something of the outcome.
 */
export function openMemo(context: ReportContext, record: InterimRecord): ReportDocument {
  const { totalControls, additionalControls, treatedSoFar, treatedAssumed, additionalTreated } = record.enrolment;
  const basis = basisOfRecord(context.state, record);
  const { design } = basis.plan;
  const enrolled = totalControls - additionalControls;
  const row = (arm: string, before: number, more: number): { cells: string[] } => ({
    cells: [arm, ...[before, more, before + more].map(formatCount)],
  });
  const numbers: TableDefinition = {
    id: 'enrolment',
    title: 'Enrolment by arm',
    columns: [textColumn('Arm'), numberColumn('So far'), numberColumn('Still to enrol'), numberColumn('Total')],
    rows: [
      row('Control', enrolled, additionalControls),
      row('Treatment', treatedSoFar, additionalTreated),
      { ...row('Both', enrolled + treatedSoFar, additionalControls + additionalTreated), kind: 'highlight' },
    ],
    note: 'The controls so far are those in the interim analysis. Any enrolled since then count towards those still to enrol.',
  };
  return {
    ...frontMatter(context, 'interim-open', basis, recordFacts(record)),
    marking: 'OPEN: holds no outcome data',
    notices: present([
      record.correction && `This memo replaces the instruction of record ${record.correction.supersedes}.`,
      laterVersionNotice(context.state, record),
    ]),
    blocks: [
      heading('Enrolment instruction'),
      paragraph(enrolmentSentence(totalControls, enrolled, design.nMax), 'lead'),
      ...introduce(
        randomisationSentence(totalControls, enrolled, design, treatedAssumed ? null : treatedSoFar),
        numbers,
      ),
      heading('Confidentiality'),
      paragraph(SCOPE),
    ],
  };
}
