import { chooseImport } from './support/history';
import { reportText } from './support/reports';
import * as user from './support/steps';
import { button, dialogButton, field, fill, goTo, inspect, openTab, railItem } from './support/steps';
import { expect, test } from './support/test';

// Made-up trials. Each expected effect is the two arms' own, since the new controls sit on the history.
const EVENTS = { 'Control events': 30, 'Control exposure': 100, 'Control patients': 50 };
const PATHS = [
  {
    kind: 'Continuous',
    unit: 'mg/dL',
    history: 'study,n,mean,SE\nA,100,-20,3\nB,64,-22,3.75\nC,144,-18,2.5\nD,81,-21,3.3\nE,121,-19,2.7\n',
    read: /5 trials with 510 controls: means run from −22\.0 to −18\.0/,
    design: {},
    interim: { 'Control mean': -20, 'Control SD': 30, 'Control patients': 50 },
    wrong: ['Control SD', 0, 'Control SD must be above 0'],
    final: {
      ...{ 'Control mean': -20, 'Control SD': 30, 'Control patients': 75 },
      ...{ 'Treatment mean': -5, 'Treatment SD': 30, 'Treatment patients': 100 },
    },
    effect: /The effect \(treatment − control\) is estimated at (14\.\d|15\.0) mg\/dL/,
  },
  {
    kind: 'Count',
    unit: 'year',
    history: 'study,n,events,patient_years\nA,100,62,200\nB,80,45,160\nC,150,93,300\nD,60,35,120\nE,120,72,240\n',
    read: /5 trials with 510 controls: rates run from 0\.281 to 0\.310, and pool to 0\.301 per patient-year/,
    design: { 'Follow-up': 2 },
    interim: EVENTS,
    wrong: ['Control exposure', -1, 'Control exposure must be above 0'],
    final: {
      ...{ 'Control events': 45, 'Control exposure': 150, 'Control patients': 75 },
      ...{ 'Treatment events': 30, 'Treatment exposure': 200, 'Treatment patients': 100 },
    },
    effect: /The rate ratio \(treatment \/ control\) is estimated at 0\.50 /,
  },
  {
    kind: 'Time to event',
    unit: 'year',
    history: 'study,n,deaths,median_years\nA,100,62,2.3\nB,80,45,2.4\nC,150,93,2.25\nD,60,35,2.35\nE,120,72,2.3\n',
    read: /5 trials with 510 controls: hazards run from 0\.289 to 0\.308/,
    design: { 'Follow-up': 3 },
    interim: EVENTS,
    wrong: ['Control events', 51, 'exceed the patients (50)'],
    final: {
      ...{ 'Control events': 45, 'Control exposure': 150, 'Control patients': 75 },
      ...{ 'Treatment events': 36, 'Treatment exposure': 240, 'Treatment patients': 100 },
    },
    effect: /The hazard ratio \(treatment \/ control\) is estimated at 0\.50 /,
  },
] as const;

const FOREIGN = /NaN|Infinity|undefined|[Rr]espon(der|se rate)|percentage point|log odds/;

for (const { kind, unit, history, read, design, interim, wrong, final, effect } of PATHS)
  test(`${kind}: a trial runs from import to a verified archive`, async ({ app }) => {
    const { page } = app;
    const main = page.getByRole('main');
    const look = async (screen: string) => {
      await inspect(app, `${kind.toLowerCase().replaceAll(' ', '-')}-${screen}`);
      await expect(main).not.toContainText(FOREIGN);
    };
    await app.resize(1280, 720);

    await test.step('create and import', async () => {
      await user.nameAnalyst(page);
      await app.menu('new');
      await page.getByRole('radio', { name: new RegExp(`^${kind}`) }).check();
      await page.getByRole('dialog').getByRole('textbox').fill(unit);
      await app.answerDialog(app.path('trial.spx'));
      await dialogButton(page, 'Create the project…').click();
      await chooseImport(app, 'history.csv', history);
      await dialogButton(page, 'Import 5 trials').click();
      await expect(main).toContainText(read);
      await look('history');
    });

    await test.step('plan, design and lock', async () => {
      await goTo(page, 'Plan');
      await fill(page, { Title: 'A made-up trial', 'Endpoint name': 'The outcome' });
      await openTab(page, 'Size and rule');
      for (const [label, value] of Object.entries(design))
        await page.getByRole('textbox', { name: new RegExp(`^${label}`) }).fill(String(value));
      await goTo(page, 'Design');
      await expect(main).toContainText(/worst type I error is \d/);
      await look('design');
      await user.lockPlan(page);
    });

    await test.step('the interim', async () => {
      await goTo(page, 'Interim');
      await button(page, 'Confirm the plan').click();
      const [label, value, message] = wrong;
      await fill(page, { ...interim, [label]: value, 'Data cut-off date': '2024-03-01' });
      await expect(field(page, label)).toHaveAccessibleDescription(new RegExp(message.replace(/[()]/g, '\\$&')));
      await fill(page, interim);
      await expect(main).toContainText('Enrol 25 more controls: 75 in total, 25 fewer than planned.');
      await user.goToRecordPage(page);
      await button(page, 'Record the interim analysis').click();
      await expect(railItem(page, 'Interim')).toContainText('25 more controls');
    });

    await test.step('the final analysis', async () => {
      await goTo(page, 'Final');
      await button(page, 'Confirm the plan').click();
      await fill(page, { ...final, 'Data cut-off date': '2024-11-01' });
      await user.goToRecordPage(page);
      await button(page, 'Record the final analysis').click();
      await expect(button(page, 'Correct…')).toBeVisible();
      await expect(main).toContainText('The trial meets its primary rule');
      await expect(main).toContainText(effect);
      await look('final');
    });

    await test.step('report, archive and review', async () => {
      await goTo(page, 'Audit');
      await openTab(page, 'Reports and archive');
      const report = await reportText(app, 'Final report');
      expect(report).toMatch(effect);
      expect(report).not.toMatch(FOREIGN);
      await app.answerDialog(app.path('review.zip'));
      await button(page, 'Save archive…').click();
      await expect(page.getByText('Saved review.zip')).toBeVisible({ timeout: 200_000 });
      await app.answerDialog(app.path('review.zip'));
      await app.menu('open');
      await button(page, 'Verify').click();
      await expect(page.getByText('The archive passes every check.')).toBeVisible();
      await expect(page.getByText('Identical', { exact: true })).toHaveCount(2);
    });
  });
