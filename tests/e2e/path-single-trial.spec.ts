import { expectSaved, startProject } from './support/history';
import { reportText, saveReport } from './support/reports';
import * as user from './support/steps';
import { button, dialogButton, field, fill, goTo, inspect, NOT_A_NUMBER, openTab, railItem } from './support/steps';
import { expect, test } from './support/test';

// The expected figures are those of `spx analyze` and `spx design` on a history of 0/40.
const DECISION = 'The trial does not meet its primary rule: the probability of a benefit is 68.2%, but 95% is required';
const NO_DIFFERENCE = 'Nobody had the outcome in either arm';

test('one historical trial, a fixed design and no responders run through to the reports', async ({ app }) => {
  const { page } = app;
  const main = page.getByRole('main');
  const rail = page.getByRole('complementary', { name: 'Project' });

  await test.step('type the trial, while the rail says what is saved', async () => {
    await startProject(app);
    await button(page, 'Add trial').click();
    await page.keyboard.type('Pilot study');
    await expect(rail).toContainText('Editing a cell');
    await page.keyboard.press('Tab');
    await expect(rail).toContainText('Row saved as a draft');
    await page.keyboard.type('40');
    await page.keyboard.press('Tab');
    await page.keyboard.type('0');
    await page.keyboard.press('Enter');
    await expect(rail).toContainText('All changes saved');
    await expectSaved(app, ['Pilot study 0/40']);
    // The exact upper limit is 1 − 0.025^(1/40).
    await expect(main.getByRole('row', { name: /^Pilot study 0 40 0% 0% to 8\.8%/ })).toBeAttached();
    await expect(button(page, 'Choose covariates')).toBeHidden();
    await inspect(app, 'path-single-history');
  });

  await test.step('a fixed design', async () => {
    await goTo(page, 'Plan');
    await openTab(page, 'Size and rule');
    await field(page, 'Fixed size').check();
    await fill(page, { 'Planned controls': 20, 'Treated patients': 40 });
    await button(page, 'Lock the plan…').click();
    await dialogButton(page, 'Go to the first problem').click();
    await fill(page, { Title: 'Remission in a rare disease', 'Endpoint name': 'Remission' });

    await goTo(page, 'Design');
    await fill(page, { 'Control rate': 1.2, 'Effect for power': 18 });
    await expect(main).toContainText(/87\.6% power.*worst type I error is 12\.[89]%/s);
    await inspect(app, 'path-single-design');
    for (const tab of ['Borrowing', 'Priors', 'Scenarios', 'Decisions', 'Success', 'Calibrate']) {
      await openTab(page, tab);
      await user.settled(page);
      await expect(main.getByRole('table').first()).toBeAttached();
      await expect(main).not.toContainText(NOT_A_NUMBER);
    }
  });

  await test.step('no interim, and a lock on the way to the final analysis', async () => {
    await goTo(page, 'Interim');
    await expect(main).toContainText('A fixed design has no interim.');
    await button(page, 'Go to the final analysis').click();
    await button(page, 'Lock the plan…').click();
    await dialogButton(page, 'Lock the plan').click();
    await expect(main).toContainText('Is this the plan that the trial follows?');
  });

  await test.step('no responder in either arm', async () => {
    await user.enterFinal(page, [0, 20], [0, 40]);
    await expect(main).toContainText(DECISION);
    await expect(main).toContainText(NO_DIFFERENCE);
    // The treatment arm's posterior mean is 0.5/41.
    await expect(main).toContainText(/Treatment rate.*1\.22%/s);
    await user.goToRecordPage(page);
    await button(page, 'Record the final analysis').click();
    await expect(railItem(page, 'Final')).toContainText('Recorded');
    await expect(main).not.toContainText('Not pre-specified');
    await inspect(app, 'path-single-final');
    for (const tab of ['Checks', 'Comparators and tipping point', 'Sensitivity']) {
      await openTab(page, tab);
      await user.settled(page);
      await expect(main.getByRole('figure').first()).toBeVisible();
      await expect(main).not.toContainText(NOT_A_NUMBER);
    }
  });

  await test.step('the two reports of a fixed design', async () => {
    await goTo(page, 'Audit');
    await openTab(page, 'Reports and archive');
    await expect(main).not.toContainText(/interim/i);
    const [design, final] = [await reportText(app, 'Design report'), await reportText(app, 'Final report')];
    expect(design).toMatch(/Fewest responders among the 40 treated .* with 20 controls .* \+9 0 3 8 12 14 /);
    expect(final).toContain(DECISION);
    expect(final).toContain(NO_DIFFERENCE);
    expect(final).toContain('The data are 0/40 on treatment and 0/20 on control.');
    for (const text of [design, final]) {
      expect(text).toContain('1 trial was considered, and none was excluded');
      expect(text).not.toMatch(NOT_A_NUMBER);
      expect(text).not.toMatch(/Stage 2|Secondary rule|both stages/);
    }
    expect((await saveReport(app, 'Final report', 'Word')).toString('latin1')).toContain('word/document.xml');
  });
});
