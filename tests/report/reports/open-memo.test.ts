import { expect, it } from 'vitest';
import { counts, exampleAt, INTERIM } from '../../project/support/projects';
import { documentOf, textOf } from '../support/report-text';

const MEMO = { stage: 'interim-open' } as const;

async function stateAfter(draft: object) {
  return (await exampleAt('locked')).run({ type: 'recordInterim', draft: { ...INTERIM, ...draft } });
}

it('gives the instruction, and no outcome, estimate or free text', async () => {
  const text = await textOf(await stateAfter({ notes: 'Secret note' }), MEMO);
  expect(text).toContain('Enrol 38 more controls: 113 in total, 37 fewer than planned.');
  expect(text).toContain('75 to treatment and 38 to control');
  expect(text).not.toMatch(/%|22\/75|respon(der|se)|borrow|posterior|weight|bound|Secret/i);
});

it('is the same document for any outcome that leads to the same instruction', async () => {
  const states = [
    await stateAfter({}),
    await stateAfter({
      control: counts(26, 75),
      covariates: { mean_age: 54 },
      covariateReason: 'Measured',
      notes: 'Higher than hoped',
    }),
    await stateAfter({ control: counts(60, 75), chosenTotal: 113, sizeReason: 'Sixty responded' }),
  ];
  expect(new Set(states.map(({ analyses }) => analyses[0].result.stage2?.bound)).size).toBeGreaterThan(1);
  const [first] = states;
  const memos = await Promise.all(
    states.map((state) => {
      const analyses = [{ ...state.analyses[0], time: first.analyses[0].time }];
      return documentOf({ ...state, analyses, planVersions: first.planVersions, audit: first.audit }, MEMO);
    }),
  );
  expect(memos[1]).toEqual(memos[0]);
  expect(memos[2]).toEqual(memos[0]);
});

it('says that it replaces an earlier instruction, without the reason', async () => {
  const project = await exampleAt('interim');
  const draft = {
    ...INTERIM,
    control: counts(30, 75),
    supersedes: 1,
    correctionReason: 'Eight responders were missed',
  };
  const text = await textOf(await project.run({ type: 'recordInterim', draft }), MEMO);
  expect(text).toContain('replaces the instruction of record 1');
  expect(text).toContain('Enrol 71 more controls');
  expect(text).not.toContain('Eight');
});
