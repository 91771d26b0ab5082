import { counted } from '../../../core/phrases';
import { describeDeparture } from '../final-review';
import type { Basis } from '../lookup';
import type { Analysed } from '../proposed-record';
import { reasonSentence, type Disclosure } from './disclosure';

/** An interim seldom falls on the very patient. Beyond this share of Stage 1, its timing looks chosen. */
const ORDINARY_SLIP = 0.05;

function timing({ plan }: Basis, { input: { control } }: Analysed): Disclosure[] {
  const planned = plan.design.nStage1;
  if (planned === null || planned === control.patients) return [];
  const severity = Math.abs(control.patients - planned) > ORDINARY_SLIP * planned ? 'warning' : 'note';
  const text = `The interim has ${counted(control.patients, 'control')}, where the plan puts it at ${planned}. The Stage 2 size allows for that, but the design was evaluated at ${planned}.`;
  return [{ kind: 'timing', severity, text }];
}

function sizeDeparture(record: Analysed): string | null {
  if (record.stage === 'interim') {
    if (record.sizeReason === null) return null;
    return `The instruction is ${counted(record.enrolment.totalControls, 'control')} in total, where the plan's rule gives ${record.result?.stage2?.total}.${reasonSentence(record.sizeReason)}`;
  }
  const { plannedSize, input, departureReason } = record;
  const departure = plannedSize && input.treatment && describeDeparture(plannedSize, input.control, input.treatment);
  return departure && departure + reasonSentence(departureReason);
}

export function sizeDisclosures(basis: Basis, record: Analysed): Disclosure[] {
  const text = sizeDeparture(record);
  return [
    ...(text ? [{ kind: 'size', severity: 'warning', text } as const] : []),
    ...(record.stage === 'interim' ? timing(basis, record) : []),
  ];
}
