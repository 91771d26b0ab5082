import { rulesInForce } from '../../engine/inputs/design';
import { JUSTIFICATIONS, type Justifications, type Plan } from '../../project/schemas/plan';
import { heading, introduce, paragraph, type Block } from '../document/document';
import { countOf, formatCount, formatExact, formatPointsSetting } from '../format';
import { effectDirection, marginName, METHOD_LABELS, METHOD_PHRASES, ruleLabel } from '../labels';
import { ruleClaim } from '../results/effect';
import { factsTable } from '../tables/table-definition';
import { covariateValues } from './plan-phrases';
import { given, type Fact } from './front';

/** The design in one sentence. */
export function designSentence({ design, model }: Plan): string {
  const { nMax, nStage1, nTreatment } = design;
  const method =
    model.method === 'independent'
      ? 'does not borrow from historical controls'
      : `borrows from historical controls with ${METHOD_PHRASES[model.method]}`;
  const size =
    nStage1 === null
      ? `a fixed ${countOf(nMax, 'control')}`
      : `a planned ${countOf(nMax, 'control')}, a number that is reassessed after the first ${formatCount(nStage1)}`;
  return `The trial ${method}. It has ${countOf(nTreatment, 'treated patient')} and ${size}.`;
}

function sizeFacts({ nMax, nStage1, nTreatment, gammaMin, gammaMax }: Plan['design']): Fact[] {
  const bounds = `${formatExact(gammaMin)} to ${formatExact(gammaMax)} times the planned number`;
  return [
    ['Design', nStage1 === null ? 'Fixed' : 'Two-stage'],
    ['Treated patients', formatCount(nTreatment)],
    ['Planned controls', formatCount(nMax)],
    ['Controls at the interim', nStage1 === null ? '' : formatCount(nStage1)],
    ['Bounds on the total controls', nStage1 === null ? '' : bounds],
  ];
}

/** `sized` is false for a finished trial that had no plan, whose sizes were never set. */
export function planSection(plan: Plan, sized = true): Block[] {
  const { identity, endpoint, model, design, decision } = plan;
  const facts = given([
    ['Indication', identity.indication],
    ['Treatment', identity.treatment],
    ['Control', identity.control],
    ['Endpoint', endpoint.name],
    ['Definition', endpoint.definition],
    ['Direction', `A ${decision.lowerIsBetter ? 'lower' : 'higher'} rate is better`],
    ['Method', METHOD_LABELS[model.method]],
    ['Covariates of the new trial', model.method === 'spx' ? covariateValues(model.covariates) || 'None' : ''],
    ...(sized ? sizeFacts(design) : []),
    ['Effect δ', `Difference in rates, ${effectDirection(decision.lowerIsBetter)}`],
    [marginName(decision), decision.delta0 === 0 ? '' : formatPointsSetting(decision.delta0)],
    ...rulesInForce(decision).map((rule): Fact => [
      rule === decision.primaryRule ? 'Primary rule' : 'Secondary rule',
      ruleLabel(rule, decision),
    ]),
  ]);
  const opening = sized ? 'The trial' : 'The trial was analysed without a locked plan. It';
  const success = `succeeds when the posterior probability of ${ruleClaim(decision.primaryRule, decision)} reaches the primary rule’s threshold.`;
  return [
    heading('The trial and its plan'),
    ...introduce(`${opening} ${success}`, factsTable('plan', 'The plan', facts)),
  ];
}

/** The sponsor's own reasons, word for word. A missing one is shown as missing. */
export function justificationsSection({ justifications }: Plan): Block[] {
  const keys = Object.keys(JUSTIFICATIONS) as (keyof Justifications)[];
  const missing = keys.filter((key) => justifications[key].trim() === '');
  const stated = keys.filter((key) => !missing.includes(key));
  const gaps = missing.map((key) => JUSTIFICATIONS[key].label.toLowerCase()).join('; ');
  return [
    heading('Justification'),
    ...(missing.length > 0 ? [paragraph(`The plan gives no justification for: ${gaps}.`)] : []),
    ...stated.flatMap((key) => [heading(JUSTIFICATIONS[key].label, 2), paragraph(justifications[key])]),
  ];
}
