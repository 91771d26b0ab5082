import { nameKey } from '../../engine/inputs/history';
import { ruleSchema, type PatientRequest, type Rule } from './derivation';
import type { VariableDescription } from './patient-preview';

/** ADaM's names first, then everyday ones. */
const NAMES = {
  subject: 'usubjid subjid subjectid patientid participantid patid subject patient participant id',
  arm: 'trt01p trtp arm trt01a trta actarm armcd trt01pn trtpn treatment treatmentarm treatmentgroup trt group',
  population: 'ittfl fasfl mittfl randfl',
  parameter: 'paramcd param',
  visit: 'avisit avisitn visit',
  record: 'anl01fl',
  response: 'crit1fl respfl avalc responder response resp outcome event aval',
};
const CONTROL = /^(placebo|pbo|control|standard of care|soc)\b(?!.*(\+|\/|then|->))/i;
const YES_AND_NO = [
  ['Y', 'N'],
  ['Yes', 'No'],
  ['1', '0'],
  ['TRUE', 'FALSE'],
  ['Responder', 'Non-responder'],
];

/** The variables that could serve, the likeliest first. */
export function suggestVariables(variables: VariableDescription[], use: keyof typeof NAMES): string[] {
  return NAMES[use]
    .split(' ')
    .flatMap((key) => variables.filter(({ name }) => nameKey(name) === key).map(({ name }) => name));
}

/** The value that means yes, if the values are plainly a yes and a no. It need not occur among them. */
export function yesValue(levels: string[]): string | undefined {
  const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
  const pair = YES_AND_NO.find((words) =>
    levels.every((level) => level === '' || words.some((word) => same(word, level))),
  );
  return pair && (levels.find((level) => same(level, pair[0])) ?? pair[0]);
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
