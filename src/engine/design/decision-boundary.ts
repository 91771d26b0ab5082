import { controlBounds } from '../analysis/stage2';
import type { Arm, Shape } from '../endpoints/endpoint';
import type { Rule } from '../inputs/design';
import { mapWithProgress } from '../progress';
import type { DecisionBoundary } from '../results/design';
import type { Progress } from '../tasks';
import { Enumeration } from './enumeration';
import type { Planning } from './planning';

export function decisionBoundary({ primary, evaluation }: Planning, progress: Progress): DecisionBoundary<Shape> {
  const { nMax, nStage1, nTreatment } = primary.design;
  const { minimum, maximum } = controlBounds(primary.design);
  const sizes = nStage1 === null ? [nMax] : [...new Set([Math.max(minimum, nStage1), nMax, maximum])];
  const { range } = evaluation;
  const enumeration = new Enumeration(primary, range);
  const { space } = enumeration;
  const latest = { positive: 0, clinical: 0 };
  const statedFor = (control: Arm, rule: Rule): number | null => {
    const boundary = (latest[rule] = enumeration.boundaryAt(control, rule, latest[rule]));
    return boundary > space.treatment.steps[1] ? null : space.treatment.stated(boundary);
  };
  const bySize = mapWithProgress(sizes, progress, (controls) => ({
    controls,
    rows: space.listed(controls, [range.from, range.to]).map((step) => {
      const arm = space.armAt(step, controls);
      const { patients, ...data } = arm;
      return { ...data, positive: statedFor(arm, 'positive'), clinical: statedFor(arm, 'clinical') };
    }),
  }));
  return { nTreatment, lowerIsBetter: primary.decision.lowerIsBetter, bySize };
}
