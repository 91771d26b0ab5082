import { cell, chooseImport, expectSaved, grid, paste, savedHistory, startProject } from './support/history';
import {
  button,
  dialogButton,
  field,
  fill,
  goTo,
  inspect,
  lockPlan,
  openExample,
  openTab,
  reopen,
} from './support/steps';
import { expect, test } from './support/test';

test.beforeEach(({ app }) => app.resize(1280, 720));

test('builds a history by keyboard, with undo as an audited change', async ({ app }) => {
  const { page } = app;
  await startProject(app);
  await inspect(app, 'history-empty');
  await button(page, 'Add trial').press('Enter');
  for (const typed of ['Alpha', 'Tab', '43', 'Tab', '17', 'Enter', 'Beta', 'Tab', 'Tab', '13/62', 'Enter'])
    await (['Tab', 'Enter'].includes(typed) ? page.keyboard.press(typed) : page.keyboard.type(typed));
  await expectSaved(app, ['Alpha 17/43', 'Beta 13/62']);

  for (const key of ['ArrowUp', 'F2', '2', 'Enter', 'ArrowUp', 'x', 'Escape']) await page.keyboard.press(key);
  await expectSaved(app, ['Alpha 17/43', 'Beta2 13/62']);
  for (const key of ['Shift+Space', 'Delete']) await page.keyboard.press(key);
  await expectSaved(app, ['Alpha 17/43']);
  await page.keyboard.press('ControlOrMeta+z');
  await expectSaved(app, ['Alpha 17/43', 'Beta2 13/62']);
  expect(JSON.stringify(await app.call('audit.query', {}))).toContain('Undo');
  await page.keyboard.press('ControlOrMeta+y');
  await expectSaved(app, ['Alpha 17/43']);

  for (const key of ['Escape', 'Tab']) await page.keyboard.press(key);
  await expect(grid(page).locator(':focus')).toHaveCount(0);
  await expect(cell(await reopen(app), 1, 0)).toHaveText('Alpha');
});

test('unfinished rows stay out of the history, and survive a crash and a quit', async ({ app }) => {
  let { page } = app;
  await openExample(page);
  const { audit, history } = (await app.call('project.current'))!;
  await goTo(page, 'History');
  await cell(page, 1, 2).click();
  await page.keyboard.type('44\n');
  await cell(page, 12, 0).click();
  await page.keyboard.type('Half typed');
  await goTo(page, 'Plan');
  await expect(page.getByText('Rows 1 and 12 of the History table')).toBeVisible();
  await goTo(page, 'History');
  await expect(cell(page, 12, 0)).toHaveText('Half typed');
  await expect(page.getByText('Responders (44) exceed the patients (43)')).toBeVisible();
  expect((await savedHistory(app)).trials).toHaveLength(11);
  expect((await savedHistory(app)).trials[0]).toMatchObject({ responders: 17 });

  await cell(page, 2, 2).click();
  await page.keyboard.type('7');
  await expect.poll(async () => (await app.call('project.current'))!.historyDraft).toHaveProperty('rows.length', 3);
  await app.kill();
  page = await reopen(app);
  await app.resize(1280, 720);
  await expect(cell(page, 1, 2)).toHaveText('44');
  await expect(cell(page, 2, 2)).toHaveText('7');
  await expect(cell(page, 12, 0)).toHaveText('Half typed');
  await expect(page.getByText('Row 2: This was still being typed')).toBeVisible();
  await expect(page.getByText('Row saved as a draft')).toBeVisible();
  expect(await app.call('project.current')).toMatchObject({ audit, history });
  await inspect(app, 'history-unfinished');

  await button(page, 'Keep row 2').click();
  await cell(page, 12, 1).click();
  await page.keyboard.type('80');
  page = await reopen(app);
  await expect(cell(page, 12, 1)).toHaveText('80');
  expect((await savedHistory(app)).trials[1]).toMatchObject({ responders: 7 });
  await button(page, 'Discard all').click();
  await expect(cell(page, 1, 2)).toHaveText('17');
  await expect(page.getByText('All changes saved')).toBeVisible();
  expect((await app.call('project.current'))!.historyDraft).toBeNull();
});

test('pastes blocks from Excel and Word, and copies one', async ({ app }) => {
  const { page } = app;
  await startProject(app);
  await cell(page, 1, 0).click();
  await paste(app, { text: 'Alpha\t1 200\t17\r\nBeta\t62\t21.0%\r\n' });
  await expectSaved(app, ['Alpha 17/1200', 'Beta 13/62']);
  await cell(page, 3, 0).click();
  await paste(app, {
    text: 'Gamma\r\n2004\t432\t9\r\n',
    html: '<style>td { color: red }</style><table><tr><td><p>Gamma</p><p>2004</p></td><td>43<sup>2</sup></td><td>9</td></tr></table>',
  });
  await expectSaved(app, ['Alpha 17/1200', 'Beta 13/62', 'Gamma 2004 9/43']);
  await page.keyboard.press('ControlOrMeta+c');
  await expect.poll(() => app.electron.evaluate(({ clipboard }) => clipboard.readText())).toBe('Gamma 2004\t43\t9');
});

test('edits covariates, excludes trials and shows the results', async ({ app }) => {
  const { page } = app;
  await openExample(page);
  await goTo(page, 'History');
  await inspect(app, 'history-example');
  await grid(page).getByRole('button', { name: /age/i }).click();
  await fill(page, { Name: 'Age', Unit: 'years' });
  await inspect(app, 'history-covariate');
  await dialogButton(page, 'Save').click();
  await openTab(page, 'Covariates');
  await expect(field(page, 'Age in the new trial')).toHaveValue('53');
  await inspect(app, 'history-covariates');
  await openTab(page, 'Weights');
  await inspect(app, 'history-weights');

  await cell(page, 2, 4).click();
  await page.keyboard.type('NR\n');
  await expect(page.getByText('Age is missing for ARMADA.').first()).toBeVisible();
  await cell(page, 2, 0).click();
  await button(page, 'Exclude…').click();
  await dialogButton(page, 'Exclude').click();
  await expect(page.getByText('An excluded trial needs a reason.')).toBeVisible();
  await page.getByRole('dialog').getByLabel('Reason').fill('Age not reported');
  await dialogButton(page, 'Exclude').click();
  await expect(page.getByText('10 trials with 1539 controls; 1 excluded')).toBeVisible();
  expect((await savedHistory(app)).trials[1]).toMatchObject({ exclusion: 'Age not reported', values: { Age: null } });

  await lockPlan(page);
  await goTo(page, 'History');
  await cell(page, 1, 1).click();
  await page.keyboard.type('99\n');
  await expect(cell(page, 1, 1)).toHaveText('43');
  await expect(button(page, 'Import…')).toBeDisabled();
});

test('holds 500 trials with long and non-Latin names', async ({ app }) => {
  const { page } = app;
  const names = [
    'Исследование',
    '類風濕關節炎試驗',
    'Μελέτη',
    'A randomised, double-blind trial with a very long name indeed',
  ];
  const rows = Array.from(
    { length: 500 },
    (_, row) => `${names[row % 4]} ${row + 1};${100 + row};${20 + (row % 60)};${40 + (row % 23)},5`,
  );
  await startProject(app);
  await chooseImport(app, 'many.csv', ['Trial;N;Events;Mean age at the baseline visit (years)', ...rows].join('\n'));
  await dialogButton(page, 'Import 500 trials').click();
  await cell(page, 1, 1).click();
  await page.keyboard.press('ControlOrMeta+ArrowDown');
  await expect(cell(page, 500, 1)).toBeInViewport();
  await page.keyboard.type('777\n');
  await expect.poll(async () => (await savedHistory(app)).trials[499].patients).toBe(777);
  await app.screenshot('history-500');
  await page.keyboard.type('5\n');
  await expect(page.getByText('a history holds at most 500')).toBeVisible();
});
