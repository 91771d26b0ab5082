import { existsSync } from 'node:fs';
import { newProject } from './support/files';
import * as user from './support/steps';
import { expect, test } from './support/test';

test('a long report shows its progress, and cancelling it writes and logs nothing', async ({ app }) => {
  await app.call('settings.set', { analyst: user.ANALYST });
  const { history, plan } = await app.call('project.example', { complete: false });
  const trials = Array.from({ length: 400 }, (_, index) => ({
    name: `Trial ${index + 1}`,
    patients: 100,
    responders: 20 + ((index * 7) % 23),
  }));
  await app.call('project.run', { type: 'setPlan', plan: { ...plan, model: { ...plan.model, covariates: {} } } });
  await app.call('project.run', { type: 'setHistory', history: { ...history, trials } });
  await app.call('project.run', { type: 'lockPlan', confirmAssumptions: true });
  const draft = { cutOff: '2024-03-01', control: { responders: 22, patients: 75 } };
  const { audit } = await app.call('project.run', { type: 'recordInterim', draft });
  const { page } = app;
  await page.reload();
  await user.button(page, 'Reports…').click();
  const save = async (report: string, file: string) => {
    await app.answerDialog(app.path(file));
    await page.getByRole('group', { name: report }).getByRole('button', { name: 'HTML' }).click();
  };

  await save('Closed interim report', 'closed.html');
  const progress = page.getByRole('dialog', { name: 'Saving the file' });
  await expect(progress.getByRole('progressbar', { name: /sensitivity/ })).toHaveAttribute('value', /^0\.\d/, {
    timeout: 120_000,
  });
  await app.screenshot('export-progress');
  await progress.getByRole('button', { name: 'Cancel' }).click();
  await expect(progress).toBeHidden();
  expect(existsSync(app.path('closed.html'))).toBe(false);
  expect((await app.call('project.current'))!.audit).toEqual(audit);

  await save('Open interim memo', 'memo.html');
  await expect(page.getByRole('dialog').getByText('Saved memo.html')).toBeVisible();
});

test('an export that needs no calculation is cancelled too', async ({ app }) => {
  await newProject(app, 'trial.spx');
  await app.page.evaluate(() => {
    window.spx.listen('export.progress', (progress) => progress && void window.spx.call('export.cancel', undefined));
  });
  await app.answerDialog(app.path('trail.pdf'));
  await expect(app.call('export.audit', { format: 'pdf' })).rejects.toThrow('cancelled');
  expect(existsSync(app.path('trail.pdf'))).toBe(false);
});
