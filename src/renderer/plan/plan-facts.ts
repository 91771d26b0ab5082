import { includedTrials, type History } from '../../engine/inputs/history';
import { priorsSchema } from '../../engine/inputs/model';
import type { Plan } from '../../project/schemas/plan';
import { countOf, formatCount, formatSetting } from '../../report/format';
import { METHOD_LABELS, ruleLabel } from '../../report/labels';
import { covariateValues, effectClause } from '../../report/sections/plan-phrases';

const DEFAULT_PRIORS = priorsSchema.parse({});

export function describeHistory(history: History): string {
  const included = includedTrials(history);
  const patients = included.reduce((sum, trial) => sum + trial.patients, 0);
  const excluded = history.trials.length - included.length;
  return `${countOf(included.length, 'trial')} with ${countOf(patients, 'control')}${excluded > 0 ? `; ${excluded} excluded` : ''}`;
}

function describeDesign({ nMax, nStage1, nTreatment, gammaMin, gammaMax }: Plan['design']): string {
  const treated = `${formatCount(nTreatment)} treated`;
  if (nStage1 === null) return `Fixed: ${countOf(nMax, 'control')} and ${treated}`;
  const bounds = `${formatSetting(gammaMin)} to ${formatSetting(gammaMax)} of the plan`;
  return `Two stages: ${countOf(nMax, 'control')} planned and ${treated}\nAn interim at ${countOf(nStage1, 'control')} revises their total, to ${bounds}`;
}

/** A sound plan at a glance. */
export function planFacts({ plan, history }: { plan: Plan; history: History }): [string, string][] {
  const { identity, endpoint, model, decision } = plan;
  const standard = ([model.method, 'treatment'] as const).every(
    (group) => JSON.stringify(model.priors[group]) === JSON.stringify(DEFAULT_PRIORS[group]),
  );
  return [
    ['Trial', [identity.title || 'No title yet', identity.protocol].filter(Boolean).join(' · ')],
    ['Endpoint', `${endpoint.name || 'Not named yet'}; ${decision.lowerIsBetter ? 'lower' : 'higher'} is better`],
    ['History', describeHistory(history)],
    ['Method', `${METHOD_LABELS[model.method]}, with ${standard ? 'default' : 'changed'} priors`],
    ['Covariates', model.method === 'spx' ? covariateValues(model.covariates) || 'None' : ''],
    ['Design', describeDesign(plan.design)],
    ['Success', `${ruleLabel(decision.primaryRule, decision)}, ${effectClause(decision)}`],
  ];
}
