import { betaCdf, betaQuantile } from '../../math/special';
import type { ConventionalTest } from '../../results/analysis';
import { standardError, type MeanArm } from './arm';

/** Welch's t test, which does not take the SDs as known. For Student's t, df/(df + t²) is Beta(df/2, ½). */
export function welchTest(first: MeanArm, second: MeanArm, margin: number): ConventionalTest | null {
  if (first.patients < 2 || second.patients < 2) return null;
  const [a, b] = [first, second].map((arm) => standardError(arm) ** 2);
  const df = (a + b) ** 2 / (a ** 2 / (first.patients - 1) + b ** 2 / (second.patients - 1));
  const [estimate, error] = [first.mean - second.mean, Math.sqrt(a + b)];
  const t = (estimate - margin) / error;
  const tail = betaCdf(df / (df + t * t), df / 2, 0.5) / 2;
  const reach = error * Math.sqrt(df * (1 / betaQuantile(0.05, df / 2, 0.5) - 1));
  return {
    estimate,
    lower: estimate - reach,
    upper: estimate + reach,
    pValue: t > 0 ? tail : 1 - tail,
    exactPValue: null,
  };
}
