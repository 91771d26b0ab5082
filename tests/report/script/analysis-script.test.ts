import { expect, it } from 'vitest';
import { METHODS } from '../../../src/engine/inputs/model';
import { analysisInput } from '../../../src/project/workflow/engine-input';
import { analysisScript } from '../../../src/report/script/analysis-script';
import { JAGS_MODELS } from '../../../src/report/script/jags-models';
import { engine } from '../support/findings';
import { ADALIMUMAB } from '../support/trials';

const final = () => structuredClone(analysisInput(ADALIMUMAB, ADALIMUMAB));
const withoutStrings = (script: string) => script.replace(/^\s*#.*$/gm, '').replace(/"(?:[^"\\]|\\.)*"/gs, '""');

it.each(METHODS)('holds the %s model, each of its constants, and the app’s results', (method) => {
  const input = final();
  input.model.method = method;
  const analysis = engine.run('analyse', input);
  const script = analysisScript(input, analysis);
  const { text, constants } = JAGS_MODELS[method];
  expect(script).toContain(text);
  for (const name of Object.keys(constants(input.model.priors))) {
    expect(text).toMatch(new RegExp(`\\b${name}\\b`));
    expect(script).toContain(`${name} = `);
  }
  expect(script).toContain(`"Control rate, mean", ${analysis.control.mean},`);
  expect(script).toContain(`"P(effect > delta0)", ${analysis.effect?.pClinical},`);
});

it('holds the raw covariates of the included trials only, and at an interim nothing of the treatment arm', () => {
  const input = structuredClone(analysisInput(ADALIMUMAB, { control: ADALIMUMAB.interim, treatment: null }));
  input.history.trials[0].exclusion = 'Too early';
  const script = analysisScript(input, engine.run('analyse', input));
  expect(script).toContain('y <- c(13, 48, 24, 28, 196, 93, 13, 11, 7, 20)');
  expect(script).toContain('history = c(56, 56.1, 51.4,');
  expect(script).toContain('compare("Total controls"');
  expect(script).not.toMatch(/ALTARA|treatment <-|psi_treated/);
});

it('lets users’ text change nothing but string literals', () => {
  const code = '"); system("touch x") # \\"\n` é';
  const input = final();
  input.history.covariates[0].name = code;
  input.history.trials = input.history.trials.map(({ values, ...trial }) => ({
    ...trial,
    name: code + trial.name,
    values: { [code]: code + values.previous_treatment, mean_age: values.mean_age },
  }));
  input.model.covariates = { [code]: `${code}MTX`, mean_age: 53 };
  const analysis = engine.run('analyse', input);
  const script = analysisScript(input, analysis, [code]);
  expect(script).toMatch(/^[\n -~]*$/);
  const bare = (text: string) => withoutStrings(text).replace(/\s/g, '');
  expect(bare(script)).toBe(bare(analysisScript(final(), analysis, ['A title'])));
});
