import { readFileSync, writeFileSync } from 'node:fs';
import { asCsv, asXpt, subjects } from '../tables/support/patient-files';
import { button, dialogButton, field, goTo, inspect, openExample, recordInterim } from './support/steps';
import { expect, test } from './support/test';
import type { Workbench } from './support/workbench';

async function choosePatients(app: Workbench, name: string, content: Buffer) {
  writeFileSync(app.path(name), content);
  await app.answerDialog(app.path(name));
  await button(app.page, 'Derive from a patient file…').click();
  return app.page.getByRole('dialog');
}

test.beforeEach(({ app }) => app.resize(1280, 720));

test('derives the interim counts from the control arm alone, and keeps no patient row', async ({ app }) => {
  const { page } = app;
  const patients = subjects(240);
  for (const row of patients.rows) if (row[1] !== 'Placebo') row[3] = 'CURED';
  patients.rows[39][3] = 'UNK';
  await openExample(page);
  await goTo(page, 'Interim');
  await button(page, /^(Lock the plan and continue|Confirm the plan)$/).click();

  const dialog = await choosePatients(app, 'adsl.xpt', asXpt(patients));
  await dialog.getByRole('group', { name: 'Values that are a response' }).getByLabel('Y', { exact: true }).check();
  await expect(dialog).toContainText('RESPFL also holds "UNK"');
  await dialog.getByRole('group', { name: 'Values that are blanks' }).getByLabel('UNK').check();
  await expect(dialog).toContainText('RESPFL is blank for 17 patients');
  await expect(dialogButton(page, 'Use these counts')).toBeDisabled();
  await dialog.getByRole('radio', { name: 'No response' }).check();
  await dialog.getByLabel(/^mean.age/i).selectOption('AGE');
  await expect(dialog.getByRole('region', { name: 'Derived counts' })).toContainText(/20\/72.*49/s);
  await expect(dialog).not.toContainText('CURED');
  await inspect(app, 'patients-interim');
  await dialogButton(page, 'Use these counts').click();

  await expect(field(page, 'Control responders')).toHaveValue('20');
  await expect(field(page, 'Control patients')).toHaveValue('72');
  await inspect(app, 'patients-derived');
  const { file } = (await app.call('project.current'))!;
  await app.quit();
  const stored = readFileSync(file.path, 'latin1');
  expect(stored).toContain('adsl.xpt');
  expect(stored).not.toMatch(/S-0000|CURED/);
});

test('derives both arms at the final analysis, once no subject is repeated', async ({ app }) => {
  const { page } = app;
  const { names, rows } = subjects(360);
  const visits = ['Week 12', 'Week 24'].flatMap((visit) => rows.map((row) => [...row, visit]));
  await openExample(page);
  await recordInterim(page);
  await goTo(page, 'Final');
  await button(page, 'Confirm the plan').click();

  const dialog = await choosePatients(app, 'adeff.csv', asCsv({ names: [...names, 'AVISIT'], rows: visits }));
  await dialog.getByRole('group', { name: 'Treatment arm' }).getByLabel('High dose').check();
  for (const visit of ['Week 12', 'Week 24']) await field(page, visit).check();
  await expect(dialog.getByRole('alert')).toContainText('216 subjects have more than one row');
  await inspect(app, 'patients-repeated');
  await field(page, 'Week 12').uncheck();
  await dialog.getByRole('radio', { name: 'Leave the patient out' }).check();
  await dialogButton(page, 'Use these counts').click();
  await expect(field(page, 'Control patients')).toHaveValue('84');
  await expect(field(page, 'Treatment responders')).toHaveValue('66');
});
