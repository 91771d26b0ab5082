import { alsoBlank, comparable, condition } from '../../conditions';
import type { Rule } from '../../derivation';
import { capitalised } from '../../form';
import type { PatientOutcome } from '../outcome';
import { command } from './command';
import { responseForm } from './form';
import { blankOptions, outcomePhrases } from './phrases';
import { examineResponse } from './response';
import { COMPARISON_SIGNS } from './rule';
import { likelyResponses } from './values';

function describeResponse({ response, threshold, responderValues }: Rule): string {
  if (threshold) return `${response} ${COMPARISON_SIGNS[threshold.comparison]} ${threshold.value}`;
  return responderValues?.length ? condition(response, responderValues) : `none of the values of ${response}`;
}

export const binary: PatientOutcome = {
  noun: 'counts',
  kept: 'counts',
  shown: 'brief',
  suggest: (variables) => ({ response: likelyResponses(variables)[0] }),
  uses: ({ response, responderValues }) => ({ variables: [response], values: responderValues ?? [] }),
  blanks: blankOptions,
  examine: examineResponse,
  describe: (rule, word) => [
    `${capitalised(outcomePhrases(word).noun)}: ${describeResponse(rule)}.`,
    ...alsoBlank(rule.response, rule),
  ],
  definition: ({ response, threshold, responderValues }) => [response, threshold ?? comparable(responderValues)],
  form: responseForm,
  untyped: ({ threshold }) => (Number.isNaN(threshold?.value) ? 'Enter the threshold.' : null),
  command,
};
