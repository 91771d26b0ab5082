import { InputError } from '../input-error';
import type { Decision } from '../inputs/design';
import type { ResolvedEvaluation, Scenario } from '../inputs/evaluation';
import { nameKey } from '../inputs/history';
import type { Model } from '../inputs/model';
import { clamp } from '../math/special';
import { between, mapWithProgress } from '../progress';
import type { ScenarioTable } from '../results/design';
import type { Progress } from '../tasks';
import { fromAngle, toAngle } from './headline';
import { operatingCharacteristics } from './operating-characteristics';
import { asFixed, type Planning } from './planning';
import { roundRate } from './resolve-evaluation';
import { nullEffect, requirePossible, treatmentRate, type Study } from './study';

/** The assumed control rate and one on either side of it, halfway to the ends of the range. */
export function standardRates({ assumedControl, range }: ResolvedEvaluation): { label: string; rate: number }[] {
  const towards = (end: number): number =>
    clamp(roundRate(fromAngle((toAngle(assumedControl) + toAngle(end)) / 2)), 0, 1);
  return [
    { label: 'Controls as expected', rate: assumedControl },
    { label: 'Controls lower', rate: towards(range.from) },
    { label: 'Controls higher', rate: towards(range.to) },
  ].filter(({ rate }, i) => i === 0 || (i === 1 ? rate < assumedControl : rate > assumedControl));
}

function standardScenarios(evaluation: ResolvedEvaluation, decision: Decision): Scenario[] {
  const effects = [
    { label: nullEffect(decision) === 0 ? 'no effect' : 'effect at the margin', trueEffect: nullEffect(decision) },
    { label: 'with effect', trueEffect: evaluation.effect },
  ];
  return standardRates(evaluation)
    .flatMap(({ label, rate }) =>
      effects.map((effect) => ({
        name: `${label}, ${effect.label}`,
        trueControl: rate,
        trueEffect: effect.trueEffect,
        covariates: {},
      })),
    )
    .filter((scenario) => treatmentRate(scenario, decision) !== null);
}

/** The plan's model with a scenario's covariate values, which can only replace ones that the plan uses. */
function modelIn(model: Model, scenario: Scenario): Model {
  const covariates = { ...model.covariates };
  for (const [name, value] of Object.entries(scenario.covariates)) {
    const planned = Object.keys(covariates).find((candidate) => nameKey(candidate) === nameKey(name));
    if (planned === undefined) throw new InputError(`The plan does not use "${name}". Remove its value.`);
    covariates[planned] = value;
  }
  return { ...model, covariates };
}

export function scenarioTable(planning: Planning, progress: Progress): ScenarioTable {
  const { evaluation, input } = planning;
  const scenarios =
    evaluation.scenarios.length > 0 ? evaluation.scenarios : standardScenarios(evaluation, input.decision);
  scenarios.forEach((scenario, i) =>
    requirePossible(scenario, input.decision, `evaluation.scenarios.${i}.trueEffect`, `Scenario "${scenario.name}": a`),
  );
  const rows: ScenarioTable['rows'] = scenarios.map((scenario) => ({ scenario, results: [] }));
  const groups = new Map<string, ScenarioTable['rows']>();
  for (const row of rows) {
    const key = JSON.stringify(row.scenario.covariates);
    groups.set(key, [...(groups.get(key) ?? []), row]);
  }

  const refit = (study: Study, scenario: Scenario, part: Progress): Study => {
    try {
      return {
        ...planning.study(modelIn(study.model, scenario), part),
        design: study.design,
        decision: study.decision,
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const path = `evaluation.scenarios.${scenarios.indexOf(scenario)}.covariates`;
      throw new InputError(`Scenario "${scenario.name}": ${error.message}`, path);
    }
  };
  planning.mapCompared(progress, (compared, methodPart) => {
    const fixed = compared.design.nStage1 === null ? null : planning.asRival(asFixed(compared), () => methodPart(0));
    mapWithProgress([...groups.values()], methodPart, (group, part) => {
      const truths = group.map((row) => row.scenario);
      for (const variant of fixed ? [fixed, compared] : [compared]) {
        const share = variant === fixed ? between(part, 0, 0.2) : between(part, 0.2, 1);
        const study = refit(variant, group[0].scenario, between(share, 0, 0.1));
        const results = operatingCharacteristics(study, truths, between(share, 0.1, 1));
        const design = {
          method: study.model.method,
          twoStage: study.design.nStage1 !== null,
          decision: study.decision,
        };
        group.forEach((row, i) => row.results.push({ ...design, ...results[i] }));
      }
    });
  });
  return { rows, level: planning.level(() => progress(1)) };
}
