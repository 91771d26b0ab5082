import { capitalise } from '../../core/format';
import { logged, type Quantity } from './quantity';

/** The effect δ as people state it. In the engine a benefit is always positive. */
export interface EffectTerms extends Quantity {
  /** Within a sentence: "effect", "hazard ratio". */
  noun: string;
  /** At the head of a narrow column, with the unit. */
  column: string;
  /** "treatment − control", "treatment / control" */
  direction: string;
  /** "Risk difference δ, treatment − control (points)" */
  title: string;
  /** What the mean of δ is called once it is shown. */
  estimate: string;
  /** Follows a rule: "where δ is the treatment rate minus the control rate". */
  clause: string;
  /** Which values favour treatment, as a sentence. */
  favours: string;
  /** What a rule with this margin asks the probability of: "δ > 10 points", "HR < 0.8". */
  inequality(margin: number): string;
  /** The same in words: "a benefit of more than 10 percentage points". */
  claim(margin: number): string;
  /** A true or assumed effect within a sentence: "an effect of 14 percentage points", "a hazard ratio of 0.7". */
  stated(effect: number): string;
  /** For a spread of effects, such as a design prior's SD. */
  spread: Quantity;
}

interface Difference {
  /** Such as "Risk difference", and the value that it is a difference of. */
  name: string;
  noun: string;
  quantity: Quantity;
  /** A margin in few words. */
  brief?: (margin: number) => string;
}

export function differenceTerms({ name, noun, quantity, brief }: Difference, lowerIsBetter: boolean): EffectTerms {
  const [first, second] = lowerIsBetter ? ['control', 'treatment'] : ['treatment', 'control'];
  const direction = `${first} − ${second}`;
  return {
    ...quantity,
    noun: 'effect',
    column: quantity.heading('Effect δ'),
    direction,
    title: quantity.heading(`${name} δ, ${direction}`),
    estimate: 'Mean',
    clause: `where δ is the ${first} ${noun} minus the ${second} ${noun}`,
    favours: 'A positive δ favours treatment.',
    inequality: (margin) => `δ > ${margin === 0 ? 0 : (brief ?? quantity.setting)(margin)}`,
    claim(margin) {
      if (margin === 0) return 'a benefit';
      return margin > 0
        ? `a benefit of more than ${quantity.setting(margin)}`
        : `non-inferiority (a loss of less than ${quantity.setting(-margin)})`;
    },
    stated: (effect) => `an effect of ${quantity.setting(effect)}`,
    spread: quantity,
  };
}

/** `noun` is the value that it is a ratio of, and `symbol` the ratio's abbreviation. */
export function ratioTerms(noun: string, symbol: string, spread: Quantity, lowerIsBetter: boolean): EffectTerms {
  const quantity = logged('', { negated: lowerIsBetter });
  const name = `${noun} ratio`;
  const side = lowerIsBetter ? 'below' : 'above';
  return {
    ...quantity,
    noun: name,
    column: capitalise(name),
    direction: 'treatment / control',
    title: `${capitalise(name)} ${symbol}, treatment / control`,
    estimate: 'Geometric mean',
    clause: `where ${symbol} is the treatment ${noun} divided by the control ${noun}`,
    favours: `A ratio ${side} 1 favours treatment.`,
    inequality: (margin) => `${symbol} ${lowerIsBetter ? '<' : '>'} ${quantity.setting(margin)}`,
    claim(margin) {
      if (margin === 0) return 'a benefit';
      const bounded = `a ${name} ${side} ${quantity.setting(margin)}`;
      return margin > 0 ? bounded : `non-inferiority (${bounded})`;
    },
    stated: (effect) => `a ${name} of ${quantity.setting(effect)}`,
    spread,
  };
}
