import { ruleThreshold } from '../../engine/inputs/design';
import type { CalibratedDesign, Calibration } from '../../engine/results/design';
import { countOf, formatCount, formatErrorRate, formatProbability, formatSetting } from '../format';
import { METHOD_LABELS, ruleLabel } from '../labels';
import { numberColumn, textColumn, type TableDefinition } from '../tables/table-definition';
import { finding, present, type Finding } from './finding';
import { headlineLayout } from './headline';

const TITLES: Record<Calibration['target'], string> = {
  threshold: 'Calibrated threshold',
  weight: 'Calibrated no-borrowing weight',
  size: 'Smallest sufficient size',
};

export function costTable({ current, calibrated, noBorrowing, evaluation }: Calibration): TableDefinition {
  const { columns, cells, note } = headlineLayout(evaluation, current.design.nStage1 !== null);
  const row = (
    label: string,
    one: CalibratedDesign | null,
    kind?: 'highlight',
  ): TableDefinition['rows'][number] | null =>
    one && {
      cells: [
        label,
        formatCount(one.design.nMax),
        formatSetting(ruleThreshold(one.decision, one.decision.primaryRule)),
        ...cells(one),
      ],
      kind,
    };
  const method = METHOD_LABELS[current.model.method];
  return {
    id: 'calibration',
    title: 'What calibration costs',
    columns: [textColumn('Design'), numberColumn('Planned controls'), numberColumn('Required'), ...columns],
    rows: present([
      row(`${method}, as planned`, current),
      row(`${method}, calibrated`, calibrated, 'highlight'),
      row(`No borrowing, held to ${formatSetting(evaluation.typeOneLevel)}`, noBorrowing),
    ]),
    note,
  };
}

function valueSentence({ target, evaluation }: Calibration, value: number, calibrated: CalibratedDesign): string {
  const held = `holds the type I error at or below ${formatSetting(evaluation.typeOneLevel)} for control rates from ${formatSetting(evaluation.range.from)} to ${formatSetting(evaluation.range.to)}`;
  if (target === 'threshold')
    return `Requiring ${ruleLabel(calibrated.decision.primaryRule, calibrated.decision)} (q = ${formatSetting(value)}) ${held}.`;
  if (target === 'weight') return `A prior weight of ${formatSetting(value)} on no borrowing ${held}.`;
  return `The smallest trial with ${formatSetting(evaluation.targetPower)} power plans ${countOf(value, 'control')} and ${countOf(calibrated.design.nTreatment, 'treated patient')}.`;
}

/** The calibrated value and its cost, beside a no-borrowing design held to the type I error level. */
export function calibrationFinding(calibration: Calibration): Finding {
  const { target, value, problem, evaluation, current, calibrated, noBorrowing } = calibration;
  const change = (measure: 'power' | 'worstTypeOneError' | 'size', to: CalibratedDesign): string => {
    const [before, after] = [current, to].map((one) =>
      measure === 'size'
        ? formatCount(one.size)
        : measure === 'power'
          ? formatProbability(one.power)
          : formatErrorRate(one[measure], evaluation.typeOneLevel),
    );
    return before === after ? `stays at ${after}` : `goes from ${before} to ${after}`;
  };
  const solved = value !== null && calibrated !== null;
  return finding({
    id: 'calibration',
    title: TITLES[target],
    sentence: solved ? valueSentence(calibration, value, calibrated) : (problem ?? 'No value reaches the target.'),
    tone: solved ? 'good' : 'warning',
    detail: present([
      calibrated &&
        `Power ${change('power', calibrated)}, the mean number of controls ${change('size', calibrated)}, and the worst type I error ${change('worstTypeOneError', calibrated)}.`,
      target === 'size' &&
        calibrated &&
        calibrated.worstTypeOneError > evaluation.typeOneLevel &&
        `This search keeps the plan’s threshold, so that error still exceeds ${formatSetting(evaluation.typeOneLevel)}. To hold it, calibrate the threshold too.`,
      noBorrowing &&
        `Held to a type I error of ${formatSetting(evaluation.typeOneLevel)}, a design without borrowing has ${formatProbability(noBorrowing.power)} power with ${countOf(noBorrowing.size, 'control')}.`,
    ]),
    tables: [costTable(calibration)],
  });
}
