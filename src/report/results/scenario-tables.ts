import { rulesInForce, type Decision } from '../../engine/inputs/design';
import type { ScenarioResult, ScenarioTable } from '../../engine/results/design';
import {
  capitalise,
  formatFixed,
  formatPoints,
  formatProbability,
  formatSignificant,
  NO_VALUE,
  rateDecimals,
} from '../format';
import { METHOD_LABELS, ruleLabel } from '../labels';
import { numberColumn, textColumn, type Column, type Row, type TableDefinition } from '../tables/table-definition';
import { ruleProbability } from './effect';
import { present } from './finding';
import { controlCases, scenarioTruth } from './scenario-cases';

type Cell = (result: ScenarioResult) => string;

const heading = (text: string): Row => ({ cells: [text], kind: 'heading' });

function columns({ rows }: ScenarioTable): Column[] {
  return [
    textColumn('Scenario'),
    ...rows[0].results.map(({ method, twoStage }) =>
      numberColumn(twoStage ? 'Two-stage' : 'Fixed', METHOD_LABELS[method]),
    ),
  ];
}

function row({ rows }: ScenarioTable, label: string, results: ScenarioResult[], cell: Cell): Row {
  return { cells: [label, ...rows[0].results.map((_, index) => (results[index] ? cell(results[index]) : NO_VALUE))] };
}

export function decisionsTable(table: ScenarioTable, decision: Decision): TableDefinition {
  return {
    id: 'scenario-decisions',
    title: 'Type I error and power by scenario',
    columns: columns(table),
    rows: table.rows.flatMap(({ scenario, results }) => [
      heading(`${scenario.name}: ${scenarioTruth(scenario)}`),
      ...rulesInForce(decision).map((rule) =>
        row(table, `Meets ${ruleLabel(rule, decision)}`, results, (result) =>
          formatProbability(ruleProbability(rule, result)),
        ),
      ),
    ]),
    note: 'The probability of meeting a rule is its type I error where the true effect is no more than the rule’s margin, and its power elsewhere.',
  };
}

export function accuracyTable(table: ScenarioTable): TableDefinition {
  const results = table.rows.flatMap((one) => one.results);
  const decimals = rateDecimals(Math.min(...results.map(({ width }) => width / 3)));
  const measures = present<[string, Cell]>([
    results.some(({ twoStage }) => twoStage) && ['Mean controls', ({ size }) => formatFixed(size, 1)],
    ['Bias', ({ bias }) => formatPoints(bias, decimals)],
    ['RMSE', ({ rmse }) => formatPoints(rmse, decimals)],
    ['MSE', ({ rmse }) => formatSignificant((100 * rmse) ** 2, 2)],
    ['Coverage', ({ coverage }) => formatProbability(coverage)],
    ['Width', ({ width }) => formatPoints(width, decimals)],
  ]);
  return {
    id: 'scenario-accuracy',
    title: 'Control size and accuracy by scenario',
    columns: columns(table),
    rows: controlCases(table).flatMap((one) => [
      heading(one.label === capitalise(one.truth) ? one.label : `${one.label}: ${one.truth}`),
      ...measures.map(([label, cell]) => row(table, label, one.results, cell)),
    ]),
    note: 'Bias, RMSE and width are in percentage points, and MSE in their square. They describe the control rate’s posterior mean and 95% interval, and do not depend on the effect.',
  };
}
