import { counted } from '../../core/phrases';
import { condition } from './conditions';
import type { Derivation } from './derivation';
import type { BlankOption } from './endpoints/outcome';
import { outcomeOf } from './endpoints/registry';

/** What a blank was taken to mean, if that was said. */
export function blankOption(derivation: Derivation): BlankOption | undefined {
  return outcomeOf(derivation)
    .blanks(derivation.outcome)
    .find(({ meaning }) => meaning === derivation.rule.blank);
}

/** How the arms were derived, as sentences for the screen, the audit trail and reports. */
export function describeDerivation(
  derivation: Derivation,
  firstArm = { name: 'Control arm', patient: 'control' },
): string[] {
  const { source, options, rule, outcome, blanks, treatment } = derivation;
  const blank = blankOption(derivation);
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
    ...outcomeOf(derivation).describe(rule, outcome),
    blank && `A blank is ${blank.described} (${blankCounts.join(', ')}).`,
    rule.subject ? `No ${rule.subject} occurs twice.` : 'Subjects were not checked for repeats.',
    ...rule.covariates.map(({ name, variable, summary, level }) =>
      summary === 'mean'
        ? `${name} is the control arm's mean of ${variable}.`
        : `${name} is the ${summary === 'percent' ? 'percentage' : summary} of controls whose ${condition(variable, [level ?? ''])}.`,
    ),
  ];
  return sentences.filter((sentence) => typeof sentence === 'string');
}
