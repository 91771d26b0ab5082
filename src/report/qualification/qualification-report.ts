import { release, type } from 'node:os';
import type { ReferenceResult } from '../../engine/reference/reference-cases';
import type { Workstation } from '../../project/environment';
import { heading, introduce, paragraph, type ReportDocument } from '../document/document';
import { countOf, formatCount, formatFixed, formatTime } from '../../core/format';
import { describeSoftware } from '../software';
import { numberColumn, textColumn, type TableDefinition } from '../../presentation/tables/table-definition';

const SCOPE =
  'The installed software was run on its bundled reference cases. Their expected values come from an independent implementation. A value passes when it lies within the stated tolerance of the expected one. This shows that the installation computes as intended on this machine; it does not replace an organisation’s own validation.';

function byCase(results: ReferenceResult[]): [string, ReferenceResult[]][] {
  const cases = new Map<string, ReferenceResult[]>();
  for (const result of results) cases.set(result.case, [...(cases.get(result.case) ?? []), result]);
  return [...cases];
}

export function qualificationSentence(results: ReferenceResult[]): string {
  const failed = results.filter(({ passed }) => !passed).length;
  const all = `${countOf(results.length, 'value')} in ${countOf(byCase(results).length, 'reference case')}`;
  return failed === 0
    ? `The installation passed: all ${all} are within tolerance.`
    : `The installation FAILED: ${formatCount(failed)} of ${all} ${failed === 1 ? 'is' : 'are'} out of tolerance.`;
}

const FEWEST_DECIMALS = 5;

/** Enough decimals to show three digits of the tolerance, which in an endpoint's own unit can be of any size. */
function numberCells({ expected, observed, tolerance }: ReferenceResult): string[] {
  const values = [expected, observed, observed - expected, tolerance];
  const needed = tolerance > 0 ? 2 - Math.floor(Math.log10(tolerance) + 1e-9) : 0;
  const decimals = values.every(Number.isInteger) ? 0 : Math.max(FEWEST_DECIMALS, needed);
  return values.map((value) => formatFixed(value, decimals));
}

function valuesTable(id: string, title: string, results: ReferenceResult[]): TableDefinition {
  return {
    id,
    title,
    columns: [
      textColumn('Quantity'),
      ...['Expected', 'Observed', 'Difference', 'Tolerance'].map((label) => numberColumn(label)),
      textColumn('Result'),
    ],
    rows: byCase(results).flatMap(([name, values]) => [
      { cells: [name], kind: 'heading' as const },
      ...values.map((value) => ({
        cells: [value.quantity, ...numberCells(value), value.passed ? 'Pass' : 'FAIL'],
        kind: value.passed ? undefined : ('highlight' as const),
      })),
    ]),
    note: 'Quantities are named as in the command line’s JSON. Probabilities and the rates of a binary endpoint are proportions; other values are in their case’s own unit. For counts and times to an event, an effect is the log of the ratio, signed so that a benefit is positive.',
  };
}

export function qualificationReport(
  results: ReferenceResult[],
  time: string,
  { account, machine }: Workstation,
): ReportDocument {
  const failures = results.filter(({ passed }) => !passed);
  return {
    title: 'Installation qualification',
    subtitle: `SPx Workbench on ${machine}`,
    marking: failures.length === 0 ? '' : 'FAILED',
    footer: `Run ${formatTime(time)}`,
    time,
    facts: [
      ['Result', failures.length === 0 ? 'Passed' : 'FAILED'],
      ['Run', `${formatTime(time)} by ${account} on ${machine}`],
      ['Software', describeSoftware()],
      ['Operating system', `${type()} ${release()}`],
    ],
    notices:
      failures.length === 0
        ? []
        : ['Do not use this installation for a trial. Install it again, and repeat this check.'],
    contents: false,
    blocks: [
      heading('Summary'),
      paragraph(qualificationSentence(results), 'lead'),
      ...(failures.length === 0
        ? []
        : introduce('These values failed.', valuesTable('failures', 'Values out of tolerance', failures))),
      paragraph(SCOPE),
      heading('Expected and observed values'),
      ...introduce(
        'Every value that was compared is listed.',
        valuesTable('values', 'Expected and observed values', results),
      ),
    ],
  };
}
