import type { AnalysisInput } from '../../engine/inputs/tasks';
import type { Analysis, AnalysisCurves } from '../../engine/results/analysis';
import type { NewTrialAlone } from '../../engine/results/checks';
import { outcomeWords, type OutcomeWords } from '../../project/workflow/outcome-words';
import { controlFinding, weightsFinding } from './control';
import { armsFinding, decisionFinding } from './effect';
import { present, type Finding } from './finding';
import { newTrialAloneFinding, withoutBorrowingSentence } from './new-trial-alone';
import { stage2Finding, type Enrolment } from './stage2';

/** What is known besides the analysis. Each part that is given adds to what is said. */
export interface Circumstances extends Enrolment {
  words?: OutcomeWords;
  alone?: NewTrialAlone | null;
  /** A locked plan's type I error level. */
  level?: number;
}

/** All that is said about an interim or final analysis, its conclusion first. The densities wait for `curves`. */
export function analysisFindings(
  input: AnalysisInput,
  analysis: Analysis,
  curves?: AnalysisCurves | null,
  { words = outcomeWords(input), alone, level, ...enrolment }: Circumstances = {},
): Finding[] {
  const decision = decisionFinding(input, analysis, curves);
  const beside = alone && withoutBorrowingSentence(input, analysis, alone);
  return present([
    decision && { ...decision, detail: present([...decision.detail, beside]) },
    stage2Finding(input, analysis, enrolment),
    armsFinding(input, analysis, words, curves),
    alone && newTrialAloneFinding(input, analysis, alone, level),
    controlFinding(input, analysis, curves),
    weightsFinding(analysis),
  ]);
}
