import type { Shape } from '../endpoints/endpoint';
import { InputError } from '../../core/input-error';
import type { ResolvedEvaluation, Scenario } from '../inputs/evaluation';
import { nameKey } from '../inputs/history';
import type { Model } from '../inputs/model';
import { between, mapWithProgress } from '../progress';
import type { ScenarioTable } from '../results/design';
import type { Progress } from '../tasks';
import { operatingCharacteristics } from './operating-characteristics';
import { asFixed, type Planning } from './planning';
import { nullEffect, requirePossibleIn, samplingOf, treatmentValue, type Study } from './study';

/** The assumed control value and one on either side of it, halfway to the ends of the range. */
export function standardValues(study: Study, evaluation: ResolvedEvaluation): { label: string; value: number }[] {
  const { assumedControl, range } = evaluation;
  const { stabilise, unstabilise, round } = samplingOf(study);
  const towards = (end: number): number =>
    round(unstabilise((stabilise(assumedControl) + stabilise(end)) / 2), study.design.nMax);
  return [
    { label: 'Controls as expected', value: assumedControl },
    { label: 'Controls lower', value: towards(range.from) },
    { label: 'Controls higher', value: towards(range.to) },
  ].filter(({ value }, i) => i === 0 || (i === 1 ? value < assumedControl : value > assumedControl));
}

function standardScenarios(study: Study, evaluation: ResolvedEvaluation): Scenario[] {
  const { decision, prior } = study;
  const effects = [
    { label: nullEffect(decision) === 0 ? 'no effect' : 'effect at the margin', trueEffect: nullEffect(decision) },
    { label: 'with effect', trueEffect: evaluation.effect },
  ];
  return standardValues(study, evaluation)
    .flatMap(({ label, value }) =>
      effects.map((effect) => ({
        name: `${label}, ${effect.label}`,
        trueControl: value,
        trueEffect: effect.trueEffect,
        covariates: {},
      })),
    )
    .filter((scenario) => treatmentValue(prior.family, scenario, decision) !== null);
}

/** The plan's model with a scenario's covariate values, which can only replace ones that the plan uses. */
function modelIn(model: Model<Shape>, scenario: Scenario): Model<Shape> {
  const covariates = { ...model.covariates };
  for (const [name, value] of Object.entries(scenario.covariates)) {
    const planned = Object.keys(covariates).find((candidate) => nameKey(candidate) === nameKey(name));
    if (planned === undefined) throw new InputError(`The plan does not use "${name}". Remove its value.`);
    covariates[planned] = value;
  }
  return { ...model, covariates };
}

export function scenarioTable(planning: Planning, progress: Progress): ScenarioTable {
  const { evaluation, primary } = planning;
  const scenarios = evaluation.scenarios.length > 0 ? evaluation.scenarios : standardScenarios(primary, evaluation);
  scenarios.forEach((scenario, i) =>
    requirePossibleIn(primary, scenario, `evaluation.scenarios.${i}.trueEffect`, `Scenario "${scenario.name}": a`),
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
