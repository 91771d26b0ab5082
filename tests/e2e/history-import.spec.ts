import { readFileSync } from 'node:fs';
import { rows, table } from '../tables/support/four-trials';
import { workbook } from '../tables/support/histories';
import { cell, chooseImport, expectSaved, paste, savedHistory, startProject } from './support/history';
import { button, dialogButton, field, fill, goTo, inspect, nameAnalyst, openExample } from './support/steps';
import { expect, test } from './support/test';

test.beforeEach(({ app }) => app.resize(1280, 720));

test('imports a file after its questions, and keeps its name and hash', async ({ app }) => {
  const { page } = app;
  await startProject(app);
  await chooseImport(
    app,
    'rates.csv',
    'Placebo arms\nStudy;Phase;Age (years);N;Response rate (%)\nAlpha;2;48,8;43;39,5\nBeta;3;about 56;200;24\nTotal;;;243;',
  );
  await expect(page.getByText('could be 47, 48 or 49 responders')).toBeVisible();
  await expect(dialogButton(page, 'Import')).toBeDisabled();
  await inspect(app, 'import-questions');
  await page.getByRole('button', { name: /^48 / }).click();
  await dialogButton(page, 'Take it as missing').click();
  await field(page, 'Role of Phase').selectOption('categorical');
  await expect(page.getByRole('group', { name: 'What was read' })).toContainText(
    /2 trials with 243 patients.*"Alpha", 17 of 43/s,
  );
  await dialogButton(page, 'Import 2 trials').click();

  await expectSaved(app, ['Alpha 17/43', 'Beta 48/200']);
  const { history, sources } = (await app.call('project.current'))!;
  expect(history.trials.map(({ values }) => values)).toEqual([
    { Phase: '2', Age: 48.8 },
    { Phase: '3', Age: null },
  ]);
  expect(sources).toMatchObject([{ name: 'rates.csv', sha256: expect.stringMatching(/^[0-9a-f]{64}$/) }]);
});

test('asks for the control arm of a pasted table, and says what it read', async ({ app }) => {
  const { page } = app;
  await startProject(app);
  const header = 'Study,Age (years),MTX events,MTX total,Zorvex events,Zorvex total';
  await paste(app, { text: table(header, '{s},5{i}.1 (11.2),{r},{n},{R},{N}') });
  await expect(dialogButton(page, 'Import')).toBeDisabled();
  await inspect(app, 'import-arm-question');
  await page.getByRole('button', { name: /"MTX events".*12 of 50/ }).click();
  await expect(page.getByRole('group', { name: 'What was read' })).toContainText('Control arm: columns C and D');
  await inspect(app, 'import-summary');
  await dialogButton(page, 'Import 4 trials').click();
  await expect(page.getByText('Imported 4 trials with 1,418 patients')).toBeVisible();
  await expectSaved(app, rows('{s} {r}/{n}'));

  await chooseImport(
    app,
    'pairs.csv',
    'study,treat1,treat2,r1,n1,r2,n2\nA,Placebo,X,12,50,25,52\nB,Y,Placebo,61,118,30,120\nC,X,Y,9,44,20,45',
  );
  await inspect(app, 'import-pairs');
  await dialogButton(page, 'Import 2 trials').click();
  await expectSaved(app, [...rows('{s} {r}/{n}'), 'A 12/50', 'B 30/120']);
});

test('lists every problem, and changes nothing until the rows are left out', async ({ app }) => {
  const { page } = app;
  await startProject(app);
  const before = (await app.call('project.current'))!.audit;
  await chooseImport(app, 'bad.csv', 'trial,n,r\nA,40,41\nB,50,5\nC,x,2');
  await expect(page.getByRole('alert')).toContainText(/2 problems.*Row 2, column C.*Row 4, column B/s);
  await inspect(app, 'import-problems');
  expect((await app.call('project.current'))!.audit).toEqual(before);
  await field(page, 'Import row 2').click();
  await page.keyboard.press('Tab');
  await expect(dialogButton(page, 'Cancel')).toBeFocused();
  for (const key of ['Shift+Tab', 'ArrowDown', 'ArrowDown', 'Space']) await page.keyboard.press(key);
  await dialogButton(page, 'Import 1 trial').click();
  await expectSaved(app, ['B 5/50']);
});

test('takes a dropped workbook with a choice of sheet, then a pasted table', async ({ app }) => {
  const { page } = app;
  await startProject(app);
  const sheet = (responders: number) => [
    ['study', 'n', 'r'],
    ['A', 43, responders],
  ];
  await chooseImport(app, 'arms.xlsx', workbook({ ACR20: sheet(17), ACR50: sheet(8) }));
  await dialogButton(page, 'Cancel').click();

  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [app.path('arms.xlsx')], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', { type, x: 900, y: 400, data });
  await dialogButton(page, 'ACR50').click();
  await dialogButton(page, 'Import 1 trial').click();
  await expectSaved(app, ['A 8/43']);

  await cell(page, 1, 1).click();
  await paste(app, { text: 'Study\tResponders, n/N (%)\r\nA\t13/62 (21.0)\r\n' });
  await expect(page.getByText('would count twice: A.')).toBeVisible();
  await page.getByRole('radio', { name: 'Replace the history' }).check();
  await dialogButton(page, 'Import 1 trial').click();
  await expectSaved(app, ['A 13/62']);
});

test('exports a history that reads back equal, and copies trials between projects', async ({ app }) => {
  const { page } = app;
  await openExample(page);
  await goTo(page, 'History');
  const { history, file } = (await app.call('project.current'))!;
  for (const format of ['csv', 'xlsx']) {
    await app.answerDialog(app.path(`history.${format}`));
    await button(page, `Export ${format.toUpperCase()}`).click();
    await expect(page.getByText(`Saved history.${format}`).first()).toBeVisible();
  }
  await app.menu('close');
  await startProject(app);

  await app.answerDialog(file.path);
  await button(page, 'Copy from project…').click();
  await field(page, 'All trials').uncheck();
  await field(page, 'STAR').check();
  await inspect(app, 'history-copy');
  await dialogButton(page, 'Copy 1 trial').click();
  await expectSaved(app, ['STAR 93/315']);

  await chooseImport(app, 'again.xlsx', readFileSync(app.path('history.xlsx')));
  await page.getByRole('radio', { name: 'Replace the history' }).check();
  await inspect(app, 'import-preview');
  await dialogButton(page, 'Import 11 trials').click();
  await expect.poll(() => savedHistory(app)).toEqual(history);
});

test("imports and types the arms of the project's endpoint", async ({ app }) => {
  const { page } = app;
  const arms = async () => (await savedHistory(app)).trials;
  const start = async (kind: RegExp, unit: Record<string, string>, name: string) => {
    await app.answerDialog(app.path(name));
    await app.menu('new');
    await page.getByRole('radio', { name: kind }).check();
    await fill(page, unit);
    await dialogButton(page, 'Create the project…').click();
    await expect(page.getByText('No historical trials yet')).toBeVisible();
  };
  await nameAnalyst(page);

  await start(/^Continuous/, { 'Unit of measurement': 'mmHg' }, 'means.spx');
  await chooseImport(app, 'means.csv', 'Study,N,Change\nAlder,25,-6.2 (2.0)\nBirch,100,-5.1 (1.1)');
  await dialogButton(page, 'Standard errors').click();
  await expect(page.getByText('SE 2 gives SD 10')).toBeVisible();
  await app.screenshot('import-means');
  await dialogButton(page, 'Import 2 trials').click();
  await cell(page, 3, 0).click();
  await paste(app, { text: 'Cedar\t64\t-4\tSE 1.5\nDunn\t50\t-5\t0' });
  await expect(page.getByText('SE 1.5 became SD 12')).toBeVisible();
  await expect(cell(page, 4, 3)).toHaveAttribute('title', /The SD must be/);
  await expect.poll(arms).toMatchObject([{ sd: 10 }, { sd: 11 }, { mean: -4, sd: 12, patients: 64 }]);
  await app.screenshot('history-means');

  await start(/^Time to event/, { 'Unit of time': 'year' }, 'deaths.spx');
  await chooseImport(app, 'deaths.csv', 'Study,Deaths,Median OS (months),N\nAlder,50,12,80\nBirch,61,14.2,90');
  await expect(page.getByText('in patient-years, from months')).toBeVisible();
  await app.screenshot('import-survival');
  await dialogButton(page, 'Import 2 trials').click();
  await cell(page, 3, 0).click();
  await paste(app, { text: 'Cedar\t70\t95\t60' });
  await expect(cell(page, 3, 1)).toHaveAttribute('title', /exceed the patients/);
  await expect.poll(arms).toMatchObject([{ events: 50, exposure: expect.closeTo(50 / Math.LN2, 3) }, { events: 61 }]);
  await app.screenshot('history-survival');
});
