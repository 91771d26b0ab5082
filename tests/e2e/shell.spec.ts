import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import * as user from './support/steps';
import { button, dialogButton, field, fill } from './support/steps';
import { expect, test } from './support/test';

test('a failed save is unmissable, holds the window open, and is rescued in a copy', async ({ app }) => {
  test.skip(process.platform === 'win32', 'Windows does not let an open file be moved.');
  const { page } = app;
  await user.openExample(page);
  await user.goTo(page, 'Plan');
  renameSync((await app.call('project.current'))!.file.path, app.path('moved.spx'));
  await fill(page, { Title: 'Typed after the move' });
  await expect(page.getByRole('alert')).toContainText('Your latest changes are not saved');
  await user.inspect(app, 'save-failed');

  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  await dialogButton(page, 'Cancel').click();
  await app.answerDialog(app.path('rescued.spx'));
  await button(page, 'Continue in a copy…').click();
  await expect(page.getByText('All changes saved')).toBeVisible();
  expect(await app.call('project.current')).toMatchObject({
    file: { name: 'rescued.spx' },
    plan: { identity: { title: 'Typed after the move' } },
  });
});

test('a file that is no project is refused, and the open one stays', async ({ app }) => {
  const { page } = app;
  await user.openExample(page);
  writeFileSync(app.path('notes.spx'), 'not a project');
  await app.answerDialog(app.path('notes.spx'));
  await app.menu('open');
  await expect(page.getByRole('dialog', { name: 'The file was not opened' })).toContainText('notes.spx');
  await dialogButton(page, 'OK').click();
  await app.menu('step:plan');
  await fill(page, { Title: 'Still open' });
  await expect.poll(async () => (await app.call('project.current'))?.plan.identity.title).toBe('Still open');
});

test('the analyst and the theme are remembered', async ({ app }) => {
  await app.menu('settings');
  const dialog = app.page.getByRole('dialog');
  await dialog.getByLabel('Your name').fill(user.ANALYST.name);
  await dialog.getByRole('radio', { name: 'Dark' }).check();
  await dialogButton(app.page, 'Done').click();
  const page = await app.restart();
  await expect(field(page, 'Your name')).toHaveValue(user.ANALYST.name);
  expect(await page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches)).toBe(true);
});

test('the help shows the manual, follows its links and is searched', async ({ app }) => {
  await button(app.page, 'Help').click();
  const article = app.page.getByRole('article');
  await expect(article).toHaveAccessibleName(/Tutorial/);
  await expect
    .poll(() => article.getByRole('img').evaluate((image: HTMLImageElement) => image.naturalWidth))
    .toBeGreaterThan(0);
  await article.getByRole('link', { name: 'Importing' }).click();
  await expect(article).toHaveAccessibleName(/import/i);
  await fill(app.page, { 'Search the help': 'glossary tipping' });
  await button(app.page, 'Glossary').click();
  await expect(article).toContainText('Tipping point.');
});

test('the installation is validated, and the report saved', async ({ app }) => {
  const { page } = app;
  await button(page, 'Validate installation').click();
  await page.getByRole('radio', { name: 'HTML' }).check();
  await dialogButton(page, 'Run the cases').click();
  await expect(page.getByText('This installation passes')).toBeVisible({ timeout: 200_000 });
  await app.answerDialog(app.path('qualification.html'));
  await dialogButton(page, 'Save the report…').click();
  await expect(page.getByRole('dialog').getByText('Saved qualification.html')).toBeVisible();
  expect(readFileSync(app.path('qualification.html'), 'utf8')).toContain('Expected');
});
