import { levelKey, nameKey } from '../../engine/inputs/history';
import { isNumber, numberText, readings } from '../cells/numbers';
import type { Dataset } from './dataset';
import type { PatientRequest, Rule } from './derivation';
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
};
const CONTROL = /^(placebo|pbo|control|standard of care|soc)\b(?!.*(\+|\/|then|->))/i;

export const sameLevel = (a: string, b: string): boolean => levelKey(a) === levelKey(b);

export const isNumeric = (text: string): boolean => isNumber(readings(numberText(text).replace(/ ?%$/, '')));

/** The variables with one of these names, which spaces separate, in their order. */
export function namedLike(variables: VariableDescription[], names: string): string[] {
  return names
    .split(' ')
    .flatMap((key) => variables.filter(({ name }) => nameKey(name) === key).map(({ name }) => name));
}

/** The variables that could serve, the likeliest first. */
export function suggestVariables(variables: VariableDescription[], use: keyof typeof NAMES): string[] {
  return namedLike(variables, NAMES[use]);
}

/** The variables that usually pick one of a subject's rows, and that differ among these. */
export function pickingVariables(file: Dataset, rows: number[]): string[] {
  return (['parameter', 'visit', 'record'] as const)
    .flatMap((use) => suggestVariables(file.variables, use))
    .filter((name) => (variableOf(file, name)?.texts(rows).length ?? 0) > 1);
}

/** A first choice of rows. It never says what a blank means, nor picks among parameters, visits or doses. */
export function suggestRows(
  variables: VariableDescription[],
  stage: PatientRequest['stage'],
  levelsOf: (variable: string) => string[],
): Partial<Rule> {
  const first = (use: keyof typeof NAMES): string | undefined => suggestVariables(variables, use)[0];
  const only = (levels: string[]): string[] => (levels.length === 1 ? levels : []);
  const filter = (variable: string | undefined, values: string[]): Rule['filters'] =>
    variable ? [{ variable, values }] : [];
  const arm = first('arm');
  const arms = arm ? levelsOf(arm).filter(Boolean) : [];
  const control = only(arms.filter((level) => CONTROL.test(level)));
  return {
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
  };
}
