import type { RateRange } from '../../engine/inputs/evaluation';
import type { HistoryDescription } from '../../engine/results/history';
import { settingRange } from '../endpoints/quantity';
import type { Terms } from '../endpoints/terms';
import { formatFixed, formatSignificant } from '../../core/format';
import { factsTable } from '../tables/table-definition';
import { finding, present, type Finding } from './finding';

const FEW_TRIALS = 4;
/** In units of the link. At this τ the odds or rates of the middle 95% of trials span a factor of 7. */
const LARGE_TAU = 0.5;
/** With few trials τ is large through its prior alone, so the observed rates must differ too. */
const I_SQUARED = { besideTau: 0.5, alone: 0.75 };

/** To a hundredth of the link's unit. */
function formatTau(value: number, unit: number): string {
  const decimals = Math.max(0, 2 - Math.floor(Math.log10(unit)));
  const step = 10 ** -decimals;
  return value < step / 2
    ? `<${formatFixed(step, decimals)}`
    : value < 10 * unit
      ? formatFixed(value, decimals)
      : formatSignificant(value, 2);
}

const formatShare = (share: number): string => `${formatFixed(100 * share, 0)}%`;

/** Null unless the trials differ so much that a narrow prior is hard to defend. */
export function heterogeneityWarning(description: HistoryDescription, { noun, value, link }: Terms): string | null {
  const { tau, iSquared, profiles, predictiveInterval, pooled } = description;
  if (iSquared === null) return null;
  if (!tau || !predictiveInterval)
    return iSquared < I_SQUARED.alone
      ? null
      : `The historical trials differ greatly (I² is ${formatShare(iSquared)}), so their pooled ${noun} says little about a new trial.`;
  if (tau.median < LARGE_TAU * link.unit(pooled) || iSquared < I_SQUARED.besideTau) return null;
  return `The historical trials differ greatly${profiles.length > 0 ? ', even after the covariates' : ''} (τ is ${formatTau(tau.median, link.unit(pooled))}): a new trial’s control ${noun} could lie anywhere from ${value.interval(predictiveInterval)}. Conflict with the history is then likely, and borrowing is harder to justify.`;
}

export function heterogeneityFinding(description: HistoryDescription, terms: Terms): Finding | null {
  const { tau, iSquared, profiles, trials } = description;
  if (!tau && iSquared === null) return null;
  const { link, noun } = terms;
  const sd = (value: number): string => formatTau(value, link.unit(description.pooled));
  const tauText = tau && `${sd(tau.median)} ${link.scale} (95% interval ${sd(tau.lower)} to ${sd(tau.upper)})`;
  const share = iSquared === null ? null : formatShare(iSquared);
  const included = trials.filter(({ excluded }) => !excluded).length;
  const sentences = present([
    tauText && `${profiles.length > 0 ? 'After the covariates, the' : 'The'} between-trial SD τ is ${tauText}.`,
    tauText &&
      included < FEW_TRIALS &&
      (included === 1
        ? 'One trial says nothing about how trials differ, so this is little more than the prior for τ.'
        : `With only ${included} trials, this depends heavily on the prior for τ.`),
    share && `I² is ${share}: that share of the spread in the observed ${noun}s is more than chance explains.`,
  ]);
  const facts = present<[string, string]>([
    !!tauText && ['Between-trial SD τ', tauText],
    !!share && ['I², before covariates', share],
  ]);
  const note = `Heterogeneity counts as large from a τ of ${sd(LARGE_TAU * link.unit(description.pooled))} with an I² of ${formatShare(I_SQUARED.besideTau)} or, under a method without τ, from an I² of ${formatShare(I_SQUARED.alone)}.`;
  return finding({
    id: 'heterogeneity',
    title: 'Heterogeneity',
    sentence: sentences[0],
    detail: sentences.slice(1),
    tone: heterogeneityWarning(description, terms) ? 'warning' : 'neutral',
    tables: [factsTable('heterogeneity', 'Heterogeneity between the historical trials', facts, note)],
  });
}

/** All that a reader should know before trusting a fit of this history. */
export function historyCautions(description: HistoryDescription, terms: Terms): string[] {
  return present([heterogeneityWarning(description, terms), ...description.warnings.map(({ message }) => message)]);
}

/** Null when the range on which a design is judged holds all that the history makes plausible. */
export function narrowRangeWarning(
  { predictiveInterval: plausible }: HistoryDescription,
  range: RateRange | null,
  { noun, value }: Terms,
): string | null {
  if (!plausible || !range || (range.from <= plausible.lower && plausible.upper <= range.to)) return null;
  return `The type I error was evaluated from ${settingRange(value, range)}, but the history’s 95% predictive interval for the control ${noun} is ${value.interval(plausible)}. Nothing is shown about the error outside the range.`;
}
