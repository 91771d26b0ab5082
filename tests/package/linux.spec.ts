import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { chromium, expect } from '@playwright/test';
import { SANDBOX_ARGS } from '../../scripts/runtime/electron';
import { ROOT } from '../../scripts/runtime/run';
import * as user from '../e2e/support/steps';
import { CLEAN, workbook } from '../tables/support/histories';
import { test } from './folder';

/** Unpacks what `npm run dist` built, and gives the path of the executable. */
function unpack(folder: string) {
  const dist = join(ROOT, 'dist');
  execFileSync('tar', [
    '-xzf',
    join(
      dist,
      readdirSync(dist).find((name) => name.endsWith('.tar.gz'))!,
    ),
    '-C',
    folder,
  ]);
  return join(folder, 'spx-workbench', 'spx-workbench');
}

function bareEnvironment(home: string) {
  return { HOME: home, PATH: '/usr/bin:/bin', DISPLAY: process.env.DISPLAY, XAUTHORITY: process.env.XAUTHORITY };
}

/** The fuses shut Playwright out of the main process, so it joins the page alone. */
async function launch(executable: string, home: string) {
  const child = spawn(executable, [...SANDBOX_ARGS, '--remote-debugging-port=0'], {
    cwd: home,
    env: bareEnvironment(home),
  });
  const address = await new Promise<string>((resolve, reject) => {
    createInterface(child.stderr).on('line', (line) => line.includes('ws://') && resolve(line.split(' ').at(-1)!));
    child.on('exit', (code) => reject(new Error(`The app ended with code ${code}.`)));
  });
  const [context] = (await chromium.connectOverCDP(address)).contexts();
  return { child, page: context.pages()[0] ?? (await context.waitForEvent('page')) };
}

/** Types a path into the real GTK dialog with this title. */
async function answerDialog(title: string, path: string) {
  const xdotool = (...args: string[]) => promisify(execFile)('xdotool', args, { timeout: 60_000 });
  await xdotool('search', '--sync', '--onlyvisible', '--name', title, 'windowfocus', '--sync', 'sleep', '2');
  await xdotool('key', 'ctrl+l', 'ctrl+a', 'type', '--delay', '40', path);
  await xdotool('sleep', '1', 'key', 'Return');
}

test('the package has its fuses and licences', async ({ folder }) => {
  const wire = await getCurrentFuseWire(unpack(folder));
  const isOn = (fuse: FuseV1Options) => String.fromCharCode(wire[fuse]!) === '1';
  expect(isOn(FuseV1Options.RunAsNode)).toBe(false);
  expect(isOn(FuseV1Options.EnableNodeOptionsEnvironmentVariable)).toBe(false);
  expect(isOn(FuseV1Options.EnableNodeCliInspectArguments)).toBe(false);
  expect(isOn(FuseV1Options.OnlyLoadAppFromAsar)).toBe(true);
  const licences = readFileSync(join(folder, 'spx-workbench/resources/third-party-licences.txt'), 'utf8');
  for (const name of ['svelte', 'zod', 'better-sqlite3', 'pdfkit', 'dejavu-fonts-ttf', '@fontsource-variable/inter']) {
    expect(licences).toContain(`\n${name} `);
  }
});

test('the package runs the example through to a report and a verified archive', async ({ folder }) => {
  const { child, page } = await launch(unpack(folder), folder);
  try {
    await user.openExample(page);
    await user.recordInterim(page);
    await expect(user.railItem(page, 'Interim')).toContainText('38 more controls');
    await user.enterFinal(page);
    await user.goToRecordPage(page);
    await user.button(page, 'Record the final analysis').click();
    await expect(user.railItem(page, 'Final')).toContainText('Recorded');

    await user.goTo(page, 'Audit');
    await user.openTab(page, 'Reports and archive');
    await page.getByRole('group', { name: 'Final report' }).getByRole('button', { name: 'PDF' }).click();
    await answerDialog('Save the report', join(folder, 'report.pdf'));
    await expect(page.getByText('Saved report.pdf')).toBeVisible({ timeout: 120_000 });
    expect(readFileSync(join(folder, 'report.pdf'), 'latin1')).toMatch(/^%PDF/);
    await user.button(page, 'Save archive…').click();
    await answerDialog('Save the review archive', join(folder, 'review.zip'));
    await expect(page.getByText('Saved review.zip')).toBeVisible({ timeout: 120_000 });

    await promisify(execFile)(child.spawnfile, [...SANDBOX_ARGS, 'review.zip'], {
      cwd: folder,
      env: bareEnvironment(folder),
    });
    await expect(page.getByText('Verify this archive')).toBeVisible();
    await user.button(page, 'Verify').click();
    await expect(page.getByText('Identical', { exact: true })).toHaveCount(2, { timeout: 120_000 });
    await page.screenshot({ path: join(ROOT, '.cache', 'screenshots', 'package.png') });
    child.kill('SIGTERM');
    expect(await once(child, 'close')).toEqual([0, null]);
  } finally {
    child.kill('SIGKILL');
  }
});

test('the package imports a workbook into a new project, designs, and writes Word and HTML', async ({ folder }) => {
  const rows = CLEAN.split('\n').map((line) => line.split(','));
  writeFileSync(join(folder, 'trials.xlsx'), workbook({ Trials: rows }));
  const { child, page } = await launch(unpack(folder), folder);
  try {
    await user.nameAnalyst(page);
    await user.button(page, /^New project/).click();
    await user.button(page, 'Create the project…').click();
    await answerDialog('Save the new project', join(folder, 'trial.spx'));
    await user.button(page, 'Import…').click();
    await answerDialog('historical trials', join(folder, 'trials.xlsx'));
    await user.dialogButton(page, 'Import 11 trials').click();
    await expect(page.getByRole('main')).toContainText('11 trials with 1601 controls');

    await user.goTo(page, 'Design');
    await expect(page.getByRole('main')).toContainText('worst type I error');
    await user.button(page, 'Reports…').click();
    for (const [format, name, start] of [
      ['Word', 'design.docx', /^PK/],
      ['HTML', 'design.html', /^<!doctype html/i],
    ] as const) {
      await page.getByRole('group', { name: 'Design report' }).getByRole('button', { name: format }).click();
      await answerDialog('Save the report', join(folder, name));
      await expect(page.getByRole('dialog').getByText(`Saved ${name}`)).toBeVisible({ timeout: 120_000 });
      expect(readFileSync(join(folder, name), 'latin1')).toMatch(start);
    }
  } finally {
    child.kill('SIGKILL');
  }
});
