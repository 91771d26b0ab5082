import { InputError } from '../../engine/input-error';
import type { DesignInput } from '../../engine/inputs/tasks';
import type { FinalRecord } from '../../project/schemas/records';
import { designInput } from '../../project/workflow/engine-input';
import type { Basis } from '../../project/workflow/lookup';
import { termsOf } from '../endpoints/registry';
import { designRiskFinding, type EvaluatedDesign } from '../results/design-risk';
import { ruleProbability } from '../results/effect';
import { finding, type Finding } from '../results/finding';
import { assumptionsSentence } from './assumptions';
import type { ReportContext } from './context';

/** Null where the input allows no such result, with the cause added to `causes`. */
async function attempt<Result>(work: () => Result | Promise<Result>, causes: string[] = []): Promise<Result | null> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    causes.push(error.message);
    return null;
  }
}

async function evaluated({ run }: ReportContext, input: DesignInput, observed: number): Promise<EvaluatedDesign> {
  const { methods, nullEffect, rule } = await run('designCurves', input);
  const truths = [{ trueControl: observed, trueEffect: nullEffect }];
  const result = await attempt(async () => (await run('operatingCharacteristics', { ...input, truths }))[0]);
  return {
    curves: methods[0],
    atObserved: result && ruleProbability(rule, result),
  };
}

/** The error rates of the design as it was locked, and of the same rule at the sizes really enrolled. */
export async function designRisk(context: ReportContext, { input }: FinalRecord, basis: Basis): Promise<Finding> {
  const { control, treatment, model } = input;
  const { plan, version } = basis;
  const design = { ...plan.design, nMax: control.patients, nStage1: null, nTreatment: treatment?.patients ?? 0 };
  const planned = designInput(basis);
  const terms = termsOf(plan);
  const observed = terms.arm.observed(control);
  const causes: string[] = [];
  const told = await attempt(async () => {
    // Both designs are judged on the plan's assumptions. Left open, these would follow the sizes.
    const evaluation = await context.run('resolveEvaluation', {
      ...planned,
      design: version ? plan.design : design,
      evaluation: {
        ...planned.evaluation,
        range: version?.evaluatedRange ?? planned.evaluation.range,
        comparators: [],
      },
    });
    const evaluate = (change: Partial<DesignInput>): Promise<EvaluatedDesign | null> =>
      attempt(() => evaluated(context, { ...planned, evaluation, ...change }, observed), causes);
    const asPlanned = version && (await evaluate({}));
    return designRiskFinding({ terms, evaluation, observed, asPlanned, asEnrolled: await evaluate({ model, design }) });
  }, causes);
  const unevaluated = causes.length > 0 ? [`Not every design could be evaluated. ${causes[0]}`] : [];
  if (told)
    return {
      ...told,
      detail: [...told.detail, assumptionsSentence(basis, context.state.planVersions), ...unevaluated],
    };
  return finding({
    id: 'design-risk',
    title: 'The design’s error rates',
    sentence: `The type I error and power could not be evaluated. ${causes[0]}`,
    tone: 'warning',
  });
}
