import { counted, list } from '../../../core/phrases';
import { comparable } from '../../../tables/patients/conditions';
import type { Derivation } from '../../../tables/patients/derivation';
import { blankOption } from '../../../tables/patients/describe-derivation';
import { outcomeOf } from '../../../tables/patients/endpoints/registry';
import { changedKeys } from '../../changes/undescribed';
import type { AnalysisRecord } from '../../schemas/records';
import { isBlank } from '../../schemas/text';
import { recordName, type Basis } from '../lookup';
import { outcomeWords } from '../outcome-words';
import type { Analysed } from '../proposed-record';
import type { Disclosure } from './disclosure';

/** The choices that move the numbers. The arms are left out, since an interim file may name them otherwise. */
function choices(derivation: Derivation): Record<string, unknown> {
  const { rule } = derivation;
  return {
    'the rows kept': rule.filters.map(({ variable, values }) => JSON.stringify([variable, comparable(values)])).sort(),
    'the definition of the outcome': outcomeOf(derivation).definition(rule),
    'the conversion of units': rule.conversion?.factor ?? 1,
  };
}

function otherRule(derivation: Derivation, earlier: AnalysisRecord): Disclosure[] {
  if (!earlier.derivation) return [];
  const [old, { rule }] = [earlier.derivation.rule, derivation];
  const changed = changedKeys(choices(earlier.derivation), choices(derivation));
  if (old.blank && rule.blank && old.blank !== rule.blank) changed.push('the handling of blanks');
  if (changed.length === 0) return [];
  const text = `The ${outcomeOf(derivation).noun} are derived by another rule than in the ${recordName(earlier).toLowerCase()}: it differs in ${list(changed)}.`;
  return [{ kind: 'derivation', severity: 'warning', text }];
}

/** The plan has these in words, which only a reader can hold the rule against. */
function planSays(text: string): string {
  return isBlank(text) ? 'The plan is silent on it.' : `The plan says: “${text.trim()}”`;
}

function blanks({ plan }: Basis, { derivation }: Analysed): Disclosure[] {
  const blank = derivation && blankOption(derivation);
  if (!derivation || !blank) return [];
  const { control, treatment } = derivation.blanks;
  if (control + (treatment ?? 0) === 0) return [];
  const who = [counted(control, 'control'), ...(treatment === null ? [] : [counted(treatment, 'treated patient')])];
  const handling = blank.disclosed(outcomeWords(plan).many);
  const text = `Patients with a blank outcome (${list(who)}) were ${handling}. That was chosen with the patient file open. ${planSays(plan.estimand.missingOutcomes)}`;
  return [{ kind: 'derivation', severity: 'warning', text }];
}

function population({ plan }: Basis, { derivation }: Analysed): Disclosure[] {
  const variables = derivation?.rule.filters.map(({ variable }) => variable) ?? [];
  if (variables.length === 0) return [];
  const text = `The patient file's rows were selected by ${list(variables)}. The lock does not fix that selection. ${planSays(plan.estimand.population)}`;
  return [{ kind: 'derivation', severity: 'note', text }];
}

/** `earlier` are the records whose rule this one would be expected to repeat. */
export function derivationDisclosures(basis: Basis, record: Analysed, earlier: AnalysisRecord[]): Disclosure[] {
  const { derivation } = record;
  if (!derivation) return [];
  return [
    ...earlier.flatMap((old) => otherRule(derivation, old)),
    ...blanks(basis, record),
    ...population(basis, record),
  ];
}
