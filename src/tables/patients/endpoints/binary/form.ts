import type { Rule } from '../../derivation';
import { blankFields, capitalised, doubtfulFields, type Form, type FormContext, type FormRow } from '../../form';
import { blankOptions, outcomePhrases } from './phrases';
import { COMPARISON_SIGNS, type Comparison } from './rule';
import { likelyResponses } from './values';

const TESTS = [
  { value: 'values', label: 'One of some values' },
  ...Object.entries(COMPARISON_SIGNS).map(([value, sign]) => ({ value, label: `${sign} a threshold` })),
];

function thresholdFields({ comparison, value }: NonNullable<Rule['threshold']>): FormRow[] {
  const change = (typed: number | null): Partial<Rule> => ({ threshold: { comparison, value: typed ?? NaN } });
  return [[{ kind: 'number', label: 'Threshold', value, change }]];
}

function valueFields({ rule, preview: { levels } }: FormContext, one: string): FormRow[] {
  const values: FormRow = {
    kind: 'values',
    label: `Values that are ${one}`,
    levels: levels.response,
    value: rule.responderValues ?? [],
    change: (responderValues) => ({ responderValues }),
  };
  const nobody: FormRow = {
    kind: 'check',
    label: `None of these: nobody had ${one}`,
    value: rule.responderValues !== null,
    change: (ticked) => ({ responderValues: ticked ? [] : null }),
  };
  return !rule.responderValues?.length && levels.response ? [values, nobody] : [values];
}

export function responseForm(context: FormContext): Form {
  const { rule, preview, word, lowerIsBetter } = context;
  const { noun, one, none } = outcomePhrases(word);
  const caution = `Lower is better, so “${capitalised(none)}” gives these patients the good outcome.`;
  return {
    title: capitalised(noun),
    rows: [
      [
        {
          kind: 'variable',
          label: `${capitalised(noun)} variable`,
          suggested: likelyResponses(preview.variables),
          value: rule.response,
          change: (response) => ({ response, responderValues: null, threshold: null, missing: undefined, blank: null }),
        },
        {
          kind: 'select',
          label: `${capitalised(one)} is`,
          disabled: !rule.response,
          options: TESTS,
          value: rule.threshold?.comparison ?? 'values',
          change: (test) => ({
            threshold:
              test === 'values' ? null : { comparison: test as Comparison, value: rule.threshold?.value ?? NaN },
          }),
        },
      ],
      ...(rule.threshold ? thresholdFields(rule.threshold) : rule.response ? valueFields(context, one) : []),
      ...doubtfulFields(context, rule.threshold ? null : `mean ${none}`),
      ...blankFields(context, blankOptions(word), lowerIsBetter ? caution : undefined),
    ],
  };
}
