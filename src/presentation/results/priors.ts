import { rulesInForce, type Decision } from '../../engine/inputs/design';
import { componentBorrows } from '../../engine/methods/traits';
import type { Summary } from '../../engine/results/analysis';
import type { PriorDescription } from '../../engine/results/design';
import { curveSeries, densityChart } from '../charts/parts';
import type { Precision } from '../endpoints/quantity';
import type { Terms } from '../endpoints/terms';
import { countOf, formatFixed, formatProbability, formatSetting, listOf, NO_VALUE } from '../../core/format';
import { COMPONENT_LABELS, ruleClaim } from '../labels';
import { numberColumn, textColumn } from '../tables/table-definition';
import { effectAxis, effectGuides } from './effect';
import { finding, present, type Finding } from './finding';

const digitsOf = ({ lower, upper }: Summary, typical: number): Precision => ({ typical, spread: (upper - lower) / 8 });

/** A mixture's median and interval are mostly those of its vague part, and say nothing of the history. */
function mixtureSentence(experts: PriorDescription['experts'], { value }: Terms): string | null {
  const vague = experts.find(({ name }) => !componentBorrows(name));
  if (!vague) return null;
  const borrowing = experts.filter((part) => part !== vague);
  const medians = borrowing.map(({ summary }) => value.phrase(summary.median, digitsOf(summary, summary.median)));
  const centres =
    new Set(medians).size === 1
      ? medians[0]
      : listOf(borrowing.map(({ name }, index) => `${medians[index]} (${COMPONENT_LABELS[name].toLowerCase()})`));
  return `The prior puts ${formatSetting(1 - vague.weight)} of its weight on the history, centred at ${centres}, and ${formatSetting(vague.weight)} on no borrowing.`;
}

function worthSentence(ess: number | null): string {
  return ess === null
    ? 'Its tails are too heavy for a variance, so it has no effective sample size.'
    : `By its mean and variance it is worth ${countOf(ess, 'patient')}.`;
}

/** The prior for the control arm, and each expert's. An improper prior has no description. */
export function controlPriorFinding(prior: PriorDescription | null, terms: Terms): Finding {
  const { noun, value } = terms;
  const title = `Prior for the control ${noun}`;
  if (!prior) {
    const sentence = `The prior for the control ${noun} is improper, so it has no median, interval or density to show.`;
    return finding({
      id: 'control-prior',
      title,
      sentence,
      detail: ['The posterior is proper once there are controls.'],
    });
  }
  const { control, curve, ess, experts } = prior;
  const mixed = experts.length > 1;
  const cells = (summary: Summary, size: number | null): string[] => [
    ...[summary.mean, summary.median].map((centre) =>
      centre === null ? NO_VALUE : value.cell(centre, digitsOf(summary, centre)),
    ),
    value.interval(summary),
    size === null ? NO_VALUE : formatFixed(size, size < 10 ? 1 : 0),
  ];
  const parts = mixed ? experts : [];
  const mixture = mixed && mixtureSentence(experts, terms);
  const whole = `median ${value.phrase(control.median, digitsOf(control, control.median))} and 95% interval ${value.interval(control)}`;
  const cropped = control.median < curve.x[0] || control.median > curve.x[curve.x.length - 1];
  return finding({
    id: 'control-prior',
    title,
    sentence: mixture || `The prior for the control ${noun} has ${whole}.`,
    detail: present([
      mixture && `As a whole it has ${whole}${cropped ? `; the chart shows only the ${noun}s near the history` : ''}.`,
      mixed
        ? 'A mixture’s own effective sample size says little about its influence, which depends on how well the new controls agree with the history.'
        : worthSentence(ess),
    ]),
    charts: [
      densityChart({
        id: 'control-prior',
        title,
        description: mixed
          ? 'Each part’s own prior, with its weight in brackets, and their mixture.'
          : 'The density before any new controls.',
        x: value.axis(`Control ${noun}`),
        series: [
          curveSeries('Whole prior', 'control', curve, 'area'),
          ...parts.map((part) =>
            curveSeries(`${COMPONENT_LABELS[part.name]} (${formatSetting(part.weight)})`, part.name, part.curve),
          ),
        ],
        guides: [],
      }),
    ],
    tables: [
      {
        id: 'control-prior',
        title: value.heading(`Summary of the prior for the control ${noun}`),
        columns: [
          textColumn('Source'),
          ...[
            'Weight',
            value.axis('').scale === 'log' ? 'Geometric mean' : 'Mean',
            'Median',
            '95% interval',
            'Effective size',
          ].map((label) => numberColumn(label)),
        ],
        rows: [
          ...parts.map((part) => ({
            cells: [COMPONENT_LABELS[part.name], formatSetting(part.weight), ...cells(part.summary, part.ess)],
          })),
          { cells: ['Whole prior', '', ...cells(control, ess)], kind: 'highlight' },
        ],
        note: [{ ess }, ...parts].some((part) => part.ess === null)
          ? 'A dash marks what a prior with such heavy tails does not have.'
          : undefined,
      },
    ],
  });
}

/** The prior that the two arms' priors induce for the effect. */
export function effectPriorFinding(prior: PriorDescription | null, decision: Decision, terms: Terms): Finding {
  const { noun, phrase, interval } = terms.effect;
  const heading = { id: 'effect-prior', title: `Induced prior for the ${noun}` };
  if (!prior?.effect || !prior.effectCurve)
    return finding({
      ...heading,
      sentence: `The ${prior ? 'treatment' : 'control'} arm’s prior is improper, so there is no probability of a benefit before any data.`,
    });
  const { effect, effectCurve } = prior;
  const precision = digitsOf(effect, 0.5);
  const clinical =
    decision.delta0 === 0 || !rulesInForce(decision).includes('clinical')
      ? ''
      : `, and that of ${ruleClaim('clinical', decision, terms)} is ${formatProbability(effect.pClinical)}`;
  return finding({
    ...heading,
    sentence: `Before any data, the probability of a benefit is ${formatProbability(effect.pPositive)}${clinical}.`,
    detail: [
      `The ${noun}’s prior median is ${phrase(effect.median, precision)}, with 95% interval ${interval(effect, precision)}.`,
    ],
    charts: [
      densityChart({
        ...heading,
        description: `The density of the ${noun} that follows from the two arms’ priors.`,
        x: effectAxis(terms),
        series: [curveSeries('Prior', 'effect', effectCurve, 'area')],
        guides: effectGuides(decision),
      }),
    ],
  });
}
