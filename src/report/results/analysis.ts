import type { AnalysisInput } from '../../engine/inputs/tasks';
import type { Analysis, AnalysisCurves } from '../../engine/results/analysis';
import { controlFinding, weightsFinding } from './control';
import { armsFinding, decisionFinding } from './effect';
import { present, type Finding } from './finding';
import { stage2Finding, type Enrolment } from './stage2';

/** All that is said about an interim or final analysis, its conclusion first. The densities wait for `curves`. */
export function analysisFindings(
  input: AnalysisInput,
  analysis: Analysis,
  curves?: AnalysisCurves | null,
  enrolment?: Enrolment,
): Finding[] {
  return present([
    decisionFinding(input, analysis, curves),
    stage2Finding(input, analysis, enrolment),
    armsFinding(input, analysis, curves),
    controlFinding(input, analysis, curves),
    weightsFinding(analysis),
  ]);
}
