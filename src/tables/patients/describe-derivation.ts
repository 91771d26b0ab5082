import { counted } from '../../engine/phrases';
import type { BlankMeaning, Derivation, Rule } from './derivation';
import { outcomePhrases } from './outcome-phrases';

export const COMPARISON_SIGNS = { '>=': '≥', '>': '>', '<=': '≤', '<': '<' } as const;

/** A record names every value, however many there are. */
const condition = (variable: string | null, values: string[]): string =>
  `${variable} is ${values.map((value) => (value === '' ? 'blank' : `"${value}"`)).join(' or ')}`;

function describeResponse({ response, threshold, responderValues }: Rule): string {
  if (threshold) return `${response} ${COMPARISON_SIGNS[threshold.comparison]} ${threshold.value}`;
  return responderValues?.length ? condition(response, responderValues) : `none of the values of ${response}`;
}

/** How the counts were derived, as sentences for the screen, the audit trail and reports. */
export function describeDerivation(
  { source, options, rule, outcome, blanks, treatment }: Derivation,
  firstArm = { name: 'Control arm', patient: 'control' },
): string[] {
  const { noun, one, none } = outcomePhrases(outcome);
  const blankPhrases: Record<BlankMeaning, string> = {
    'non-responder': `counted as ${none}`,
    responder: `counted as ${one}`,
    excluded: 'left out of the counts',
  };
  const blankCounts = [
    counted(blanks.control, firstArm.patient),
    ...(blanks.treatment === null ? [] : [counted(blanks.treatment, 'treated patient')]),
  ];
  const sentences = [
    `Derived from ${source.name}${options.sheet ? ` (${options.sheet})` : ''}, SHA-256 ${source.sha256}.`,
    `${firstArm.name}: ${rule.allControl ? 'every row' : condition(rule.arm, rule.control)}.`,
    treatment && `Treatment arm: ${condition(rule.arm, rule.treatment)}.`,
    rule.filters.length > 0 &&
      `Rows kept: ${rule.filters.map(({ variable, values }) => condition(variable, values)).join('; ')}.`,
    `${noun.replace(/^./, (first) => first.toUpperCase())}: ${describeResponse(rule)}.`,
    !!rule.missing?.length && `Also taken as blank: ${condition(rule.response, rule.missing)}.`,
    rule.blank && `A blank is ${blankPhrases[rule.blank]} (${blankCounts.join(', ')}).`,
    rule.subject ? `No ${rule.subject} occurs twice.` : 'Subjects were not checked for repeats.',
    ...rule.covariates.map(({ name, variable, summary, level }) =>
      summary === 'mean'
        ? `${name} is the control arm's mean of ${variable}.`
        : `${name} is the ${summary === 'percent' ? 'percentage' : summary} of controls whose ${condition(variable, [level ?? ''])}.`,
    ),
  ];
  return sentences.filter((sentence) => typeof sentence === 'string');
}
