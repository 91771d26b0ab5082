import { controlBounds } from '../analysis/stage2';
import type { Rule } from '../inputs/design';
import { mapWithProgress } from '../progress';
import type { DecisionBoundary } from '../results/design';
import type { Progress } from '../tasks';
import { Enumeration } from './enumeration';
import type { Study } from './study';

export function decisionBoundary(study: Study, progress: Progress): DecisionBoundary {
  const { nMax, nStage1, nTreatment } = study.design;
  const { lowerIsBetter } = study.decision;
  const { minimum, maximum } = controlBounds(study.design);
  const sizes = nStage1 === null ? [nMax] : [...new Set([Math.max(minimum, nStage1), nMax, maximum])];
  // Boundaries do not depend on the true rate, so the narrowest range will do.
  const enumeration = new Enumeration(study, { from: 0, to: 0 });
  const latest = { positive: 0, clinical: 0 };
  const countFor = (responders: number, patients: number, rule: Rule): number | null => {
    const favourable = (latest[rule] = enumeration.boundaryAt({ responders, patients }, rule, latest[rule]));
    return favourable > nTreatment ? null : lowerIsBetter ? nTreatment - favourable : favourable;
  };
  const bySize = mapWithProgress(sizes, progress, (controls) => ({
    controls,
    rows: Array.from({ length: controls + 1 }, (_, responders) => ({
      responders,
      positive: countFor(responders, controls, 'positive'),
      clinical: countFor(responders, controls, 'clinical'),
    })),
  }));
  return { nTreatment, lowerIsBetter, bySize };
}
