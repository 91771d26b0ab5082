import { readFileSync } from 'node:fs';
import { openSqlite } from '../../src/project/sqlite/open-sqlite';
import * as user from './support/steps';
import { button, dialogButton, field, fill, openTab } from './support/steps';
import { expect, test } from './support/test';

test('the audit trail is searched, filtered and paged, and shows before and after', async ({ app }) => {
  await user.openExample(app.page);
  const { plan } = (await app.call('project.current'))!;
  for (let edit = 1; edit <= 60; edit++) {
    plan.identity.sponsor = `Sponsor <b>${edit}</b>`;
    await app.call('project.run', { type: 'setPlan', plan });
  }
  const page = await user.reopen(app);
  await user.goTo(page, 'Audit');
  const entries = page.getByRole('list', { name: 'Audit entries' }).getByRole('listitem');
  await expect(entries).toHaveCount(50);
  await button(page, 'Next page').click();
  await expect(page.getByText(/51 to 6\d of\s+6\d entries/)).toBeVisible();

  await fill(page, { Search: 'SPONSOR <b>60' });
  await expect(entries).toHaveCount(1);
  await entries.locator('summary').click();
  await expect(entries.getByRole('row', { name: /Sponsor <b>59<\/b> Sponsor <b>60<\/b>/ })).toBeVisible();
  await field(page, 'Kind').selectOption('Exports');
  await expect(page.getByText('No entry matches.')).toBeVisible();
  await button(page, 'Clear the filter').click();
  await expect(entries).toHaveCount(50);
});

test('reports and scripts are offered where they arise', async ({ app }) => {
  const { page } = app;
  await user.openExample(page, { complete: true });
  await user.goTo(page, 'Interim');
  await button(page, 'Reports…').click();
  for (const [row, format, file] of [
    ['Open interim memo', 'HTML', 'memo.html'],
    ['Closed interim report', 'PDF', 'closed.pdf'],
    ['Interim analysis (record 1)', 'R script', 'check.R'],
  ]) {
    await app.answerDialog(app.path(file));
    await page.getByRole('group', { name: row }).getByRole('button', { name: format }).click();
    await expect(page.getByRole('dialog').getByText(`Saved ${file}`)).toBeVisible();
  }
  expect(readFileSync(app.path('memo.html'), 'utf8')).toContain('Enrol 38 more controls');
  expect(readFileSync(app.path('closed.pdf'), 'latin1')).toMatch(/^%PDF-/);
  expect(readFileSync(app.path('check.R'), 'utf8')).toContain('rjags');
});

test('a chart is shown as a table, copied and saved', async ({ app }) => {
  const { page } = app;
  await user.openExample(page, { complete: true });
  await user.settled(page);
  const figure = page.getByRole('figure', { name: 'Posterior of the control rate' });
  const clipboard = () => app.electron.evaluate(async ({ clipboard }) => String(await clipboard.readText()));

  await figure.getByRole('button', { name: 'Copy chart' }).click();
  await expect(page.getByText('Chart copied')).toBeVisible();
  await app.answerDialog(app.path('chart.png'));
  await figure.getByRole('button', { name: 'Save chart' }).click();
  await expect(page.getByText('Saved chart.png')).toBeVisible();
  expect(readFileSync(app.path('chart.png')).readUInt32BE(16), 'the width in pixels').toBe(2160);

  await figure.getByRole('button', { name: 'Show as a table' }).click();
  await expect(figure.getByRole('columnheader', { name: /Averaged posterior/ })).toBeVisible();
  await figure.getByRole('button', { name: 'Copy table' }).click();
  await expect.poll(clipboard).toMatch(/\t.*Averaged posterior/);
});

test('an encrypted archive opens for review, and verifies', async ({ app }) => {
  const { page } = app;
  await user.openExample(page, { complete: true });
  await user.goTo(page, 'Audit');
  await openTab(page, 'Reports and archive');
  await page.getByLabel('Encrypt with a passphrase').check();
  await fill(page, { Passphrase: 'four quiet words here', 'Passphrase again': 'four quite words here' });
  await button(page, 'Save archive…').click();
  await expect(field(page, 'Passphrase again')).toHaveAccessibleDescription(/differ/);
  await fill(page, { 'Passphrase again': 'four quiet words here' });
  await app.answerDialog(app.path('review.zip.age'));
  await button(page, 'Save archive…').click();
  await expect(page.getByText('Saved review.zip.age')).toBeVisible({ timeout: 120_000 });

  await app.answerDialog(app.path('review.zip.age'));
  await app.menu('open');
  await page.getByRole('dialog').getByLabel('Passphrase').fill('other words');
  await dialogButton(page, 'Open archive').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText(/passphrase/i);
  await page.getByRole('dialog').getByLabel('Passphrase').fill('four quiet words here');
  await dialogButton(page, 'Open archive').click();
  await expect(page.getByText('Review mode.')).toBeVisible();
  await button(page, 'Verify').click();
  await expect(page.getByText('The archive passes every check.')).toBeVisible();
  await expect(page.getByText('Identical', { exact: true })).toHaveCount(2);
  await user.inspect(app, 'review');

  await user.goTo(page, 'Final');
  await expect(page.getByText(/^The trial meets its primary rule/)).toBeVisible();
  await expect(button(page, 'Correct…')).toBeHidden();
});

test('a file edited outside the app opens read-only, and says what was altered', async ({ app }) => {
  await user.openExample(app.page, { complete: true });
  const { path } = (await app.call('project.current'))!.file;
  await button(app.page, 'Close project').click();
  await expect(button(app.page, /^New project/)).toBeVisible();
  const database = openSqlite(path);
  database.exec("UPDATE trials SET responders = 18 WHERE name = 'ALTARA'");
  database.close();

  await app.answerDialog(path);
  await button(app.page, /^Open…/).click();
  await expect(app.page.getByRole('alert').first()).toContainText(/altered outside SPx Workbench.*ALTARA/s);
  await button(app.page, 'Verify').click();
  await expect(app.page.getByText(/^The project fails/)).toBeVisible();
  await user.inspect(app, 'altered');
  await user.goTo(app.page, 'Plan');
  await expect(field(app.page, 'Title')).toBeDisabled();
});
