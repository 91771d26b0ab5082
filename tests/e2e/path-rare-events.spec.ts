import { chooseImport, startProject } from './support/history';
import { reportText } from './support/reports';
import * as user from './support/steps';
import { button, dialogButton, field, fill, goTo, inspect, NOT_A_NUMBER, openTab, railItem } from './support/steps';
import { expect, test } from './support/test';

const ARMS = [
  [0, 180],
  [1, 240],
  [6, 1150],
  [0, 95],
  [14, 2600],
  [2, 410],
  [9, 1480],
  [3, 900],
  [1, 330],
  [11, 2050],
];
const CSV = [
  'trial,events,n',
  ...ARMS.map(([events, patients], index) => `Study ${index + 1},${events},${patients}`),
].join('\n');
const DECISION = 'The trial meets its primary rule: the probability of a benefit is 98.8%, and 95% is required.';
const EFFECT = 'estimated at 0.33 percentage points (95% credible interval 0.05 to 0.57)';

// The expected figures are those of `spx analyze` and `spx design` on the same table.
test('rates near 0.5% keep useful digits and ranges from the history to the reports', async ({ app }) => {
  const { page } = app;
  const main = page.getByRole('main');

  await test.step('history and plan', async () => {
    await startProject(app);
    await chooseImport(app, 'rare.csv', CSV);
    await dialogButton(page, 'Import 10 trials').click();
    await expect(main).toContainText('rates run from 0% to 0.61%, and pool to 0.50%');
    await inspect(app, 'path-rare-history');

    await goTo(page, 'Plan');
    await fill(page, { Title: 'Preventing a rare event', 'Endpoint name': 'Stroke' });
    await field(page, 'Lower is better').check();
    await openTab(page, 'Size and rule');
    await fill(page, { 'Planned controls': 2000, 'Treated patients': 2000, 'Controls at the interim': 1000 });
    await expect(main).toContainText(/25% of its weight on the history, centred at 0\.4\d%/);
  });

  await test.step('the design chooses its rates and its effect on the scale of the history', async () => {
    await goTo(page, 'Design');
    await expect(main).toContainText(/SPx has [\d.]+% power with \d+ patients on average/);
    await expect(field(page, 'Control rate')).toHaveValue(/^0\.4\d$/);
    await expect(field(page, 'Effect for power')).toHaveValue(/^0\.[34]\d?$/);
    expect(Number(await field(page, 'Lowest rate').inputValue())).toBeLessThanOrEqual(0.2);
    expect(Number(await field(page, 'Highest rate').inputValue())).toBeLessThanOrEqual(2);
    await fill(page, { 'Control rate': 0.5, 'Effect for power': 0.4 });
    await expect(main.getByRole('row', { name: /^SPx, two-stage .* 3\.4% 90\.9% 3557\.7$/ })).toBeAttached();
    await inspect(app, 'path-rare-design');

    for (const [tab, text] of [
      [
        'Interim profile',
        /Fewer controls than planned are enrolled when the interim rate is from 0\.\d\d% to [01]\.\d\d% \(\d to \d+ of 1000\)/,
      ],
      ['Priors', 'the chart shows only the rates near the history'],
      ['Scenarios', 'Control rate 0.5%'],
      ['Decisions', /success needs at most \d events \(0\.\d\d%\)/],
      ['Success', 'cut off at 0.5 percentage points, where the treatment rate reaches 0%'],
      ['Calibrate', 'holds the type I error at or below 5%'],
    ] as const) {
      await openTab(page, tab);
      await expect(main).toContainText(text);
      await expect(main).not.toContainText(NOT_A_NUMBER);
      await user.settled(page);
      await app.expectAccessible();
    }
  });

  await test.step('interim', async () => {
    await user.enterInterim(page, 5, 1000);
    await expect(main).toContainText('Enrol 500 more controls: 1500 in total, 500 fewer than planned.');
    await button(page, 'Review the checks').click();
    await expect(main).toContainText('None of these checks of the model raises a concern.');
    await inspect(app, 'path-rare-checks');
    for (const name of ['See the result', 'Continue to recording', 'Record the interim analysis'])
      await button(page, name).click();
    await expect(railItem(page, 'Interim')).toContainText('500 more controls');
  });

  await test.step('final analysis and its sensitivity', async () => {
    await user.enterFinal(page, [8, 1500], [3, 2000]);
    await user.goToRecordPage(page);
    await button(page, 'Record the final analysis').click();
    await expect(railItem(page, 'Final')).toContainText('Recorded');
    await expect(main).toContainText(DECISION);
    await expect(main).toContainText(EFFECT);
    await inspect(app, 'path-rare-final');
    await openTab(page, 'Sensitivity');
    await expect(main).toContainText('The decision is the same whichever trial is left out.');
  });

  await test.step('what if no control had an event', async () => {
    await goTo(page, 'What if');
    await user.fillArm(page, 'Control', [0, 1000]);
    await expect(main).toContainText('Enrol 1500 more controls: 2500 in total, 500 more than planned.');
    await inspect(app, 'path-rare-what-if');
    const result = await page.getByRole('table').first().innerText();
    await page.getByText('Historical trials used').click();
    await field(page, 'Study 5').uncheck();
    await expect.poll(() => page.getByRole('table').first().innerText()).not.toBe(result);
  });

  await test.step('the final report has the digits of the screen', async () => {
    await goTo(page, 'Audit');
    await openTab(page, 'Reports and archive');
    const report = await reportText(app, 'Final report');
    for (const sentence of [DECISION, EFFECT]) expect(report).toContain(sentence);
    expect(report).not.toMatch(NOT_A_NUMBER);
  });
});
