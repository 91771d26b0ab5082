import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { visibleText } from '../../report/support/visible-text';
import type { Workbench } from './workbench';

/** Saves a report from its row on the screen, and gives the file's content. */
export async function saveReport(app: Workbench, title: string, format: 'PDF' | 'Word' | 'HTML') {
  const name = `${title.toLowerCase().replaceAll(' ', '-')}.${{ PDF: 'pdf', Word: 'docx', HTML: 'html' }[format]}`;
  await app.answerDialog(app.path(name));
  await app.page.getByRole('group', { name: title }).getByRole('button', { name: format }).click();
  await expect(app.page.getByText(`Saved ${name}`)).toBeVisible({ timeout: 120_000 });
  return readFileSync(app.path(name));
}

export async function reportText(app: Workbench, title: string) {
  return visibleText((await saveReport(app, title, 'HTML')).toString());
}
