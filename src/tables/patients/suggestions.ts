import { levelKey, nameKey } from '../../engine/inputs/history';
import { isNumber, numberText, readings } from '../cells/numbers';
import type { Dataset } from './dataset';
import { ruleSchema, type PatientRequest, type Rule } from './derivation';
import type { VariableDescription } from './patient-preview';
import { variableOf } from './variable';

/** ADaM's names first, then everyday ones. */
const NAMES = {
  subject:
    'usubjid subjid subjectid patientid participantid patid subject patient participant id subjectnumber subjectno subjno subj patientnumber patientno patno ptid ptno pid recordid',
  arm: 'trt01p trtp arm trt01a trta actarm armcd trt01pn trtpn treatment treatmentarm treatmentgroup trt group',
  population: 'ittfl fasfl mittfl randfl',
  parameter: 'paramcd param',
  visit: 'avisit avisitn visit',
  record: 'anl01fl',
  response: 'crit1fl respfl avalc responder response resp outcome event aval',
};
const CONTROL = /^(placebo|pbo|control|standard of care|soc)\b(?!.*(\+|\/|then|->))/i;
/** Words for a result that is not known, a spreadsheet's errors, and formulas that were never calculated. */
const NO_RESULT = /^(unk(nown)?|missing|not (done|available|recorded)|\?+|#[a-z/0]+[!?]|Err:\d+|=.*)$/i;
const YES_AND_NO = [
  ['Y', 'N'],
  ['Yes', 'No'],
  ['1', '0'],
  ['TRUE', 'FALSE'],
  ['Responder', 'Non-responder'],
];

export const sameLevel = (a: string, b: string): boolean => levelKey(a) === levelKey(b);

/** The variables that could serve, the likeliest first. */
export function suggestVariables(variables: VariableDescription[], use: keyof typeof NAMES): string[] {
  return NAMES[use]
    .split(' ')
    .flatMap((key) => variables.filter(({ name }) => nameKey(name) === key).map(({ name }) => name));
}

/** The variables that usually pick one of a subject's rows, and that differ among these. */
export function pickingVariables(file: Dataset, rows: number[]): string[] {
  return (['parameter', 'visit', 'record'] as const)
    .flatMap((use) => suggestVariables(file.variables, use))
    .filter((name) => (variableOf(file, name)?.texts(rows).length ?? 0) > 1);
}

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
  const texts = values.filter((value) => value !== '' && !isNumber(readings(numberText(value).replace(/ ?%$/, ''))));
  // SAS exports the special missing value .A as a bare A.
  const amongNumbers = texts.length < values.filter(Boolean).length;
  const others = (among: string[]): string[] => among.filter((value) => !chosen.some((one) => sameLevel(one, value)));
  const yes = chosen.some(isYes) ? others(values.filter(isYes)) : [];
  const missing = others(texts).filter(
    (text) => !yes.includes(text) && (NO_RESULT.test(text) || (amongNumbers && /^[A-Z_]$/.test(text))),
  );
  return { missing, yes };
}

/** A first rule. It never says what a blank means, nor picks among parameters, visits or doses. */
export function suggestRule(
  variables: VariableDescription[],
  stage: PatientRequest['stage'],
  levelsOf: (variable: string) => string[],
): Rule {
  const first = (use: keyof typeof NAMES): string | undefined => suggestVariables(variables, use)[0];
  const only = (levels: string[]): string[] => (levels.length === 1 ? levels : []);
  const filter = (variable: string | undefined, values: string[]): Rule['filters'] =>
    variable ? [{ variable, values }] : [];
  const arm = first('arm');
  const arms = arm ? levelsOf(arm).filter(Boolean) : [];
  const control = only(arms.filter((level) => CONTROL.test(level)));
  return ruleSchema.parse({
    subject: first('subject'),
    arm,
    control,
    treatment: stage === 'final' && control.length > 0 ? only(arms.filter((level) => level !== control[0])) : [],
    filters: [
      ...filter(first('population'), ['Y']),
      ...filter(first('parameter'), []),
      ...filter(first('visit'), []),
      ...filter(first('record'), ['Y']),
    ],
    response: first('response'),
  });
}
