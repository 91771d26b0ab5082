import { counted, list } from '../../../engine/phrases';
import type { Rule } from '../../../tables/patients/derivation';
import { changedKeys } from '../../changes/undescribed';
import type { AnalysisRecord } from '../../schemas/records';
import { isBlank } from '../../schemas/text';
import { recordName, type Basis } from '../lookup';
import { outcomeWords } from '../outcome-words';
import type { Analysed } from '../proposed-record';
import { entryOf } from '../typed-arm';
import type { Disclosure } from './disclosure';

const sorted = (values: string[] | null): string[] | null =>
  values && values.map((value) => value.trim().toLowerCase()).sort();

/** The choices that move counts. The arms are left out, since an interim file may name them otherwise. */
function choices({ filters, response, responderValues, threshold }: Rule): Record<string, unknown> {
  return {
    'the rows kept': filters.map(({ variable, values }) => JSON.stringify([variable, sorted(values)])).sort(),
    'the definition of the outcome': [response, threshold ?? sorted(responderValues)],
  };
}

function otherRule({ plan }: Basis, rule: Rule, earlier: AnalysisRecord): Disclosure[] {
  const old = earlier.derivation?.rule;
  if (!old) return [];
  const changed = changedKeys(choices(old), choices(rule));
  if (old.blank && rule.blank && old.blank !== rule.blank) changed.push('the handling of blanks');
  if (changed.length === 0) return [];
  const text = `The ${entryOf(plan).noun} are derived by another rule than in the ${recordName(earlier).toLowerCase()}: it differs in ${list(changed)}.`;
  return [{ kind: 'derivation', severity: 'warning', text }];
}

/** The plan has these in words, which only a reader can hold the rule against. */
function planSays(text: string): string {
  return isBlank(text) ? 'The plan is silent on it.' : `The plan says: “${text.trim()}”`;
}

function blanks({ plan }: Basis, { derivation }: Analysed): Disclosure[] {
  if (!derivation?.rule.blank) return [];
  const { control, treatment } = derivation.blanks;
  if (control + (treatment ?? 0) === 0) return [];
  const who = [counted(control, 'control'), ...(treatment === null ? [] : [counted(treatment, 'treated patient')])];
  const { many } = outcomeWords(plan);
  const handling = {
    excluded: `left out of the ${entryOf(plan).noun}`,
    responder: `counted among the ${many}`,
    'non-responder': `kept in the counts, but not among the ${many}`,
  }[derivation.rule.blank];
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
  const rule = record.derivation?.rule;
  if (!rule) return [];
  return [
    ...earlier.flatMap((old) => otherRule(basis, rule, old)),
    ...blanks(basis, record),
    ...population(basis, record),
  ];
}
