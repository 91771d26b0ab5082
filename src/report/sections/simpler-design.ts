import type { Calibration } from '../../engine/results/design';
import { countOf, formatProbability, formatSetting } from '../format';
import { costTable } from '../results/calibration';
import { finding, type Finding } from '../results/finding';

/**
 * The plan beside a design that borrows nothing and has a threshold of its own. Under the plan's threshold, which may have
 * been raised to pay for borrowing, that design would look weaker than it is.
 */
export function simplerDesignFinding(calibration: Calibration): Finding | null {
  const { current, noBorrowing, evaluation } = calibration;
  if (!noBorrowing) return null;
  const title = 'Comparison with a simpler design';
  return finding({
    id: 'simpler-design',
    title,
    sentence: `A fixed design without borrowing, held to a type I error of ${formatSetting(evaluation.typeOneLevel)}, has ${formatProbability(noBorrowing.power)} power with ${countOf(noBorrowing.size, 'control')}; the plan has ${formatProbability(current.power)} with ${current.design.nStage1 === null ? '' : 'a mean of '}${countOf(current.size, 'control')}.`,
    detail: ['That design has its own threshold. Everywhere else in this report, the comparators use the plan’s.'],
    tables: [{ ...costTable({ ...calibration, calibrated: null }), title }],
  });
}
