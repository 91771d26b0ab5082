import type { Rule } from '../../derivation';
import type { VariableDescription } from '../../patient-preview';
import { isNumeric, namedLike, sameLevel } from '../../suggestions';

/** Words for a result that is not known, a spreadsheet's errors, and formulas that were never calculated. */
const NO_RESULT = /^(unk(nown)?|missing|not (done|available|recorded)|\?+|#[a-z/0]+[!?]|Err:\d+|=.*)$/i;
const YES_AND_NO = [
  ['Y', 'N'],
  ['Yes', 'No'],
  ['1', '0'],
  ['TRUE', 'FALSE'],
  ['Responder', 'Non-responder'],
];

export const likelyResponses = (variables: VariableDescription[]): string[] =>
  namedLike(variables, 'crit1fl respfl avalc responder response resp outcome event aval');

/** The value that means yes, if the values are plainly a yes and a no. It need not occur among them. */
export function yesValue(levels: string[]): string | undefined {
  const pair = YES_AND_NO.find((words) =>
    levels.every((level) => level === '' || words.some((word) => sameLevel(word, level))),
  );
  return pair && (levels.find((level) => sameLevel(level, pair[0])) ?? pair[0]);
}

const isYes = (value: string): boolean => YES_AND_NO.some(([yes]) => sameLevel(yes, value));

/** Of the values that would count as no response, those that may mean something else. */
export function doubtfulValues(values: string[], rule: Rule): { missing: string[]; yes: string[] } {
  const chosen = rule.threshold ? [] : (rule.responderValues ?? []);
  const texts = values.filter((value) => value !== '' && !isNumeric(value));
  // SAS exports the special missing value .A as a bare A.
  const amongNumbers = texts.length < values.filter(Boolean).length;
  const others = (among: string[]): string[] => among.filter((value) => !chosen.some((one) => sameLevel(one, value)));
  const yes = chosen.some(isYes) ? others(values.filter(isYes)) : [];
  const missing = others(texts).filter(
    (text) => !yes.includes(text) && (NO_RESULT.test(text) || (amongNumbers && /^[A-Z_]$/.test(text))),
  );
  return { missing, yes };
}
