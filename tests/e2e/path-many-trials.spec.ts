import { writeFileSync } from 'node:fs';
import { arrowToTab, press, tabTo, type } from './support/keyboard';
import { ANALYST, button, dialogButton, field, inspect, railItem, settled } from './support/steps';
import { expect, test } from './support/test';

const NAMES = [
  'A multicentre, randomised, double-blind, placebo-controlled study of maintenance therapy',
  'Πολυκεντρική τυχαιοποιημένη μελέτη',
  'Многоцентровое рандомизированное исследование',
  '多施設共同無作為化二重盲検比較試験',
  'دراسة عشوائية متعددة المراكز',
];
const COVARIATE = 'Средняя продолжительность заболевания при первом визите';
const TITLE = '維持療法の第III相試験: a confirmatory trial of maintenance therapy in adults';
const TRIALS = Array.from({ length: 100 }, (_, index) => {
  const patients = 40 + ((index * 37) % 200);
  const rate = 0.2 + 0.01 * (index % 10) + 0.01 * ((index * 7) % 9);
  return {
    name: `${NAMES[index % 5]} ${index + 1}`,
    patients,
    responders: Math.round(rate * patients),
    years: index % 10,
  };
});
const CSV = [
  `trial,n,responders,${COVARIATE}`,
  ...TRIALS.map(({ name, patients, responders, years }) => `"${name}",${patients},${responders},${years}`),
].join('\n');
// The first of January reads the same whether the locale puts the day or the month first.
const [INTERIM_DATE, FINAL_DATE] = ['01012024', '01012025'];

// The expected figures are those of `spx analyze` and `spx design` on the same table.
test('100 trials with long and non-Latin names reach a final analysis by keyboard, in a small dark window', async ({
  app,
}) => {
  const { page } = app;
  const main = page.getByRole('main');
  const look = async (name: string) => {
    await inspect(app, `path-many-${name}`);
    await app.setTheme('dark');
  };
  const goTo = async (step: string) => {
    await tabTo(railItem(page, step), 'Shift+Tab');
    await page.keyboard.press('Enter');
  };
  const typeDate = async (digits: string) => {
    await tabTo(field(page, 'Data cut-off date'));
    await page.keyboard.type(digits);
  };
  await app.resize(1280, 720);
  await app.setTheme('dark');

  await test.step('import the history', async () => {
    await type(page, { 'Your name': ANALYST.name, 'Your role': ANALYST.role });
    await app.answerDialog(app.path('試験.spx'));
    await press(button(page, /^New project/));
    await press(button(page, 'Create the project…'));
    writeFileSync(app.path('история.csv'), CSV);
    await app.answerDialog(app.path('история.csv'));
    await press(button(page, 'Import…'));
    await expect(dialogButton(page, 'Import 100 trials')).toBeEnabled();
    await look('import');
    await press(dialogButton(page, 'Import 100 trials'));
    await expect(railItem(page, 'History')).toContainText('100 trials');
    const { history } = (await app.call('project.current'))!;
    expect(history.trials.map(({ name }) => name)).toEqual(TRIALS.map(({ name }) => name));
    await expect(main).toContainText('100 trials with');
    await look('history');
  });

  await test.step('plan with a covariate', async () => {
    await goTo('Plan');
    await type(page, { Title: TITLE, 'Endpoint name': 'Ύφεση' });
    await arrowToTab(page, 'Model');
    await press(field(page, COVARIATE), 'Space');
    await type(page, { [`${COVARIATE} in the new trial`]: 6 });
    await look('plan');
  });

  await test.step('design', async () => {
    await goTo('Design');
    await type(page, { 'Planned controls': 150, 'Treated patients': 150, 'Controls at the interim': 75 });
    await expect(main).toContainText(/SPx has [\d.]+% power with \d+ patients on average/);
    await look('design');
    for (const [key, pane] of [
      ['F6', page.getByRole('region', { name: 'Results' })],
      ['F6', railItem(page, 'Design')],
      ['Shift+F6', page.getByRole('region', { name: 'Results' })],
    ] as const) {
      await page.keyboard.press(key);
      await expect(pane).toBeFocused();
    }
    await arrowToTab(page, 'Scenarios');
    await press(button(page, 'Add a scenario…'));
    await type(page, { Name: NAMES[4], 'True control rate': 30, 'True effect': 15 });
    await page.keyboard.press('Enter');
    await expect(button(page, 'Add a scenario…')).toBeFocused();
    await expect(main.getByRole('table').first()).toContainText(NAMES[4]);
    await expect(main).toContainText(/the power is 93\.2% and the mean number of controls is 123\./);
    await look('scenarios');
  });

  await test.step('lock, and record the interim', async () => {
    await goTo('Interim');
    await press(button(page, 'Lock the plan and continue'));
    await type(page, { 'Control responders': 22, 'Control patients': 75 });
    await typeDate(INTERIM_DATE);
    await expect(main).toContainText('Enrol 38 more controls: 113 in total');
    await press(button(page, 'Review the checks'));
    await expect(main).toContainText('None of these checks of the model raises a concern.');
    await look('checks');
    for (const name of ['See the result', 'Continue to recording', 'Record the interim analysis'])
      await press(button(page, name));
    await expect(railItem(page, 'Interim')).toContainText('38 more controls');
  });

  await test.step('record the final analysis, and leave out each trial', async () => {
    await goTo('Final');
    await press(button(page, 'Confirm the plan'));
    await type(page, {
      'Control responders': 34,
      'Control patients': 113,
      'Treatment responders': 62,
      'Treatment patients': 150,
    });
    await typeDate(FINAL_DATE);
    for (const name of ['Review the checks', 'See the result', 'Continue to recording', 'Record the final analysis'])
      await press(button(page, name));
    await expect(railItem(page, 'Final')).toContainText('Recorded');
    await expect(main).toContainText('The trial meets its primary rule: the probability of a benefit is 99.3%');
    await look('final');

    await arrowToTab(page, 'Sensitivity');
    await settled(page);
    await expect(main).toContainText('The decision is the same whichever trial is left out.');
    await expect(
      main.getByRole('table', { name: 'Leaving out each historical trial' }).getByRole('row', { name: /^Without/ }),
    ).toHaveCount(100);
    await look('sensitivity');
  });
});
