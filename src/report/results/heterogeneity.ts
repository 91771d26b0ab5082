import type { HistoryDescription } from '../../engine/results/history';
import { formatFixed, formatWideInterval } from '../format';
import { factsTable } from '../tables/table-definition';
import { finding, present, type Finding } from './finding';

const FEW_TRIALS = 4;
/** At this τ the odds of the middle 95% of trials span a factor of 7. */
const LARGE_TAU = 0.5;
/** With few trials τ is large through its prior alone, so the observed rates must differ too. */
const I_SQUARED = { besideTau: 0.5, alone: 0.75 };

const formatTau = (value: number): string => (value < 0.005 ? '<0.01' : formatFixed(value, value < 10 ? 2 : 0));
const formatShare = (share: number): string => `${formatFixed(100 * share, 0)}%`;

/** Null unless the trials differ so much that a narrow prior is hard to defend. */
export function heterogeneityWarning({
  tau,
  iSquared,
  profiles,
  predictiveInterval,
}: HistoryDescription): string | null {
  if (iSquared === null) return null;
  if (!tau || !predictiveInterval)
    return iSquared < I_SQUARED.alone
      ? null
      : `The historical trials differ greatly (I² is ${formatShare(iSquared)}), so their pooled rate says little about a new trial.`;
  if (tau.median < LARGE_TAU || iSquared < I_SQUARED.besideTau) return null;
  return `The historical trials differ greatly${profiles.length > 0 ? ', even after the covariates' : ''} (τ is ${formatTau(tau.median)}): a new trial’s control rate could lie anywhere from ${formatWideInterval(predictiveInterval)}. Conflict with the history is then likely, and borrowing is harder to justify.`;
}

export function heterogeneityFinding(description: HistoryDescription): Finding | null {
  const { tau, iSquared, profiles, trials } = description;
  if (!tau && iSquared === null) return null;
  const tauText = tau && `${formatTau(tau.median)} (95% interval ${formatTau(tau.lower)} to ${formatTau(tau.upper)})`;
  const share = iSquared === null ? null : formatShare(iSquared);
  const included = trials.filter(({ excluded }) => !excluded).length;
  const sentences = present([
    tauText &&
      `${profiles.length > 0 ? 'After the covariates, the' : 'The'} between-trial SD τ is ${tauText} on the log-odds scale.`,
    tauText &&
      included < FEW_TRIALS &&
      (included === 1
        ? 'One trial says nothing about how trials differ, so this is little more than the prior for τ.'
        : `With only ${included} trials, this depends heavily on the prior for τ.`),
    share && `I² is ${share}: that share of the spread in the observed log odds is more than chance explains.`,
  ]);
  const facts = present<[string, string]>([
    !!tauText && ['Between-trial SD τ, log-odds scale', tauText],
    !!share && ['I², before covariates', share],
  ]);
  const note = `Heterogeneity counts as large from a τ of ${LARGE_TAU} with an I² of ${formatShare(I_SQUARED.besideTau)} or, under a method without τ, from an I² of ${formatShare(I_SQUARED.alone)}.`;
  return finding({
    id: 'heterogeneity',
    title: 'Heterogeneity',
    sentence: sentences[0],
    detail: sentences.slice(1),
    tone: heterogeneityWarning(description) ? 'warning' : 'neutral',
    tables: [factsTable('heterogeneity', 'Heterogeneity between the historical trials', facts, note)],
  });
}

/** All that a reader should know before trusting a fit of this history. */
export function historyCautions(description: HistoryDescription): string[] {
  return present([heterogeneityWarning(description), ...description.warnings.map(({ message }) => message)]);
}
