import type { Finding } from '../../presentation/results/finding';

/**
 * The Stage 2 size has no chart of its own. On screen it takes that of the control rate, from which it follows, so that
 * the conclusion and its picture are seen without scrolling.
 */
export function withLeadChart(findings: Finding[]): Finding[] {
  const [lead, control, ...others] = findings;
  if (lead.id !== 'stage-2' || control?.id !== 'control') return findings;
  return [{ ...lead, charts: control.charts, detail: [control.sentence, ...lead.detail] }, ...others];
}
