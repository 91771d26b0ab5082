import { describe, expect, it } from 'vitest';
import { designInput } from '../../../src/project/workflow/engine-input';
import { termsOf } from '../../../src/presentation/endpoints/registry';
import { calibrationFinding } from '../../../src/presentation/results/calibration';
import { operatingFinding } from '../../../src/presentation/results/design-curves';
import type { Finding } from '../../../src/presentation/results/finding';
import { engine, findingsOfAnalysis, findingsOfDesign, findingsOfHistory } from '../../report/support/findings';
import { ADALIMUMAB, RARE, SPARSE } from '../../report/support/trials';

const byId = (findings: Finding[], id: string) => findings.find((finding) => finding.id === id)!;
const words = ({ sentence, detail }: Finding) => [sentence, ...detail].join(' ');

it('a decision says when the arms cannot differ', () => {
  const decision = (control: number, treatment: number) => {
    const counts = {
      control: { responders: control, patients: 20 },
      treatment: { responders: treatment, patients: 20 },
    };
    return words(byId(findingsOfAnalysis({ ...SPARSE, ...counts }, 'final'), 'decision'));
  };
  expect(decision(0, 0)).toContain('Nobody had the outcome in either arm');
  expect(decision(20, 20)).toContain('Everybody had the outcome in both arms');
  expect(decision(0, 20)).not.toContain('not an observed difference');
});

it('the heterogeneity of one trial is said to be its prior', () => {
  expect(words(byId(findingsOfHistory(SPARSE), 'heterogeneity'))).toContain('little more than the prior');
  expect(words(byId(findingsOfHistory(ADALIMUMAB), 'heterogeneity'))).not.toContain('prior');
});

it('a worst type I error at the end of the range is said to be there', () => {
  const input = designInput(ADALIMUMAB);
  const over = (from: number, to: number) =>
    words(
      operatingFinding(
        engine.run('designCurves', { ...input, evaluation: { ...input.evaluation, range: { from, to } } }),
        termsOf(input),
      ),
    );
  expect(over(0.3, 0.37)).toContain('It lies at the highest rate evaluated');
  expect(over(0.43, 0.5)).toContain('It lies at the lowest rate evaluated');
  expect(over(0.3, 0.5)).not.toContain('rate evaluated');
});

it('a size search does not pass for control of the type I error', () => {
  const calibration = engine.run('calibrate', { ...designInput(ADALIMUMAB), target: 'size' });
  expect(words(calibrationFinding(calibration, termsOf(ADALIMUMAB.plan)))).toContain('that error still exceeds 5%');
});

describe('a design', () => {
  it('tells the control arm once for the scenarios that differ only in their effect', () => {
    const findings = findingsOfDesign(ADALIMUMAB);
    const [decisions, accuracy] = byId(findings, 'scenarios').tables.map(({ rows }) =>
      rows.filter(({ kind }) => kind === 'heading').map(({ cells }) => cells[0]),
    );
    expect(decisions).toHaveLength(6);
    expect(accuracy).toEqual(['Control rate 31%', 'Control rate 19%', 'Control rate 43%']);
    expect(byId(findings, 'scenario-weights').charts[0]).toMatchObject({ rows: accuracy });
    expect(words(byId(findings, 'probability-of-success'))).not.toContain('cut off');
  });

  it('for a rare event says where the design prior and the power curve stop', () => {
    const findings = findingsOfDesign(RARE);
    expect(words(byId(findings, 'probability-of-success'))).toContain('where the treatment rate reaches 0%');
    expect(words(byId(findings, 'operating-characteristics'))).toContain('The power curve stops');
  });

  it('of fixed size, with no margin, shows no mean size and one rule', () => {
    const findings = findingsOfDesign(SPARSE);
    expect(JSON.stringify(findings)).not.toMatch(/Mean controls|Mean patients/);
    expect(byId(findings, 'probability-of-success').tables[0].columns.map(({ label }) => label)).toEqual([
      'Method',
      'Required',
      'Primary rule',
    ]);
  });
});
