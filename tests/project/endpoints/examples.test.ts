import { describe, expect, test } from 'vitest';
import { changeInWords } from '../../../src/project/changes/describe';
import { createExample } from '../../../src/project/example';
import { recompute } from '../../../src/project/verify/recompute';
import { verifyFile } from '../../../src/project/verify/verify-file';
import { archiveOf, filesOf, repacked, replacing } from '../support/archives';
import { closedAfterTest, exampleAt, open, options, temporary } from '../support/projects';
import { forge, tamper } from '../support/tamper';

const problemsOf = async (path: string) => (await verifyFile(path, options)).checks.flatMap(({ problems }) => problems);
const OLDER = { engineVersion: '0.9.0' };

describe.each([
  ['normal', 'patients,mean,sd', '84,-4.1,12.6', '-5.4,13.1,90,-10.6,13.4,120', 'mean, in mmHg'],
  ['count', 'patients,events,exposure', '120,82,111.5', '62,142.6,150,47,191.3,200', 'relapses/patient-years'],
  ['survival', 'patients,events,exposure', '110,80,1105', '85,1251,120,89,1968,160', 'deaths/patient-months'],
] as const)('the made-up %s example', (endpoint, columns, firstTrial, finalArms, legend) => {
  test('says that it is made up, and goes through to a verified archive', async () => {
    const project = closedAfterTest(await createExample(temporary(), { ...options, endpoint, complete: true }));
    const { plan, history, analyses, file } = project.state;
    expect(plan.identity.title).toMatch(/^Made-up example/);
    for (const { notes } of [...history.trials, ...analyses]) expect(notes).toMatch(/^Made.up/);
    expect(analyses[1]).toMatchObject({ departureReason: null, result: { decision: { success: true } } });
    expect(open(file.path).state).toMatchObject({ plan, history, analyses, alterations: [] });
    const trail = project.auditEntries().flatMap(({ summary, changes }) => [summary, ...changes.map(changeInWords)]);
    expect(trail.join('\n')).not.toMatch(/responder|NaN|undefined|null|Beta\(|%/);

    const archive = await archiveOf(project);
    expect(await problemsOf(archive)).toEqual([]);
    const text = (path: string) => Buffer.from(filesOf(archive).get(`data/${path}`)!).toString();
    expect(text('tables/history.csv')).toContain(`trial,${columns},`);
    expect(text('tables/history.csv')).toContain(`Made-up A,${firstTrial},`);
    expect(text('tables/trial-counts.csv')).toContain(finalArms);
    expect(text('index.html')).toContain(`Data (${legend})`);
    expect(text('index.html')).not.toMatch(/responder|NaN|undefined/);

    const edited = repacked(archive, replacing('data/tables/history.csv', firstTrial, `9${firstTrial}`), true);
    expect((await problemsOf(edited)).join()).toContain('history.csv differs from the project in row 2');
  });

  test('shows an edited trial, and a forged result', async () => {
    const { path } = (await exampleAt('final', endpoint)).state.file;
    forge(path, "UPDATE analyses SET content = json_set(content, '$.result.effect.lower', 0.01) WHERE id = 2");
    expect((await problemsOf(path)).join()).toContain('effect.lower is recorded as 0.01');
    tamper(path, "UPDATE endpoint_trials SET data = json_set(data, '$.patients', 999) WHERE id = 2");
    expect(await problemsOf(path)).toContain('Trial "Made-up B" (row 2) was changed outside the app.');
  });

  test('is recomputed within tolerances that follow the posterior SD', async () => {
    const { analyses } = (await exampleAt('final', endpoint)).state;
    for (const record of analyses) {
      const input = { ...record.input, model: { ...record.input.model, seed: 2 } };
      expect(await recompute({ ...record, ...OLDER, input }, options.runTask)).toMatchObject({
        status: 'within-tolerance',
      });
    }
    const statusAfter = async (sds: number, widened = 1) => {
      const record = { ...structuredClone(analyses[1]), ...OLDER };
      const { control } = record.result;
      Object.assign(control, { mean: control.mean! + sds * control.sd!, sd: widened * control.sd! });
      return (await recompute(record, options.runTask)).differences.find(({ quantity }) => quantity === 'control.mean');
    };
    expect(await statusAfter(0.019)).toMatchObject({ within: true });
    expect(await statusAfter(0.021)).toMatchObject({ within: false });
    expect(await statusAfter(0.021, 100)).toMatchObject({ within: false });
  });
});

test.each([
  ['count', "'$.model.endpoint', 'survival'", /Plan version 1 is malformed: plan.model.endpoint/],
  ['normal', "'$.model.logScale', json('true')", /Plan version 1 is of another endpoint than the project/],
] as const)('a %s project cannot be forged into another kind', async (endpoint, edit, problem) => {
  const { path } = (await exampleAt('locked', endpoint)).state.file;
  forge(path, `UPDATE plan SET content = json_set(content, ${edit})`);
  expect((await problemsOf(path)).join()).toMatch(problem);
});
