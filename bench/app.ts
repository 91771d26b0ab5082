import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildApp } from '../scripts/runtime/build';
import { prepareElectron } from '../scripts/runtime/electron';
import { runPlaywright } from '../scripts/runtime/playwright';
import { ROOT } from '../scripts/runtime/run';
import type { Measurement } from './measure';

export const FIGURES_FILE = join(ROOT, '.cache', 'app-figures.json');

/** The window's figures. Playwright takes them, in another process that has a display. */
export async function run(): Promise<Measurement[]> {
  await prepareElectron();
  buildApp();
  runPlaywright(['--config', 'bench/window', '--reporter', 'dot']);
  return JSON.parse(readFileSync(FIGURES_FILE, 'utf8')) as Measurement[];
}
