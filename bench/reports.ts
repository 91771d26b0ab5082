import { execFileSync, execSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../scripts/runtime/run';
import { REPORT_FORMATS, REPORT_STAGES, REPORT_TITLES } from '../src/presentation/report-kinds';
import type { Measurement } from './measure';

/** Each report of the completed example, and the self-test, from the start of the built command to its exit. */
export async function run(): Promise<Measurement[]> {
  execSync('npm run --silent build:cli', { cwd: ROOT });
  const folder = mkdtempSync(join(tmpdir(), 'spx-reports-'));
  const seconds = (...words: string[]): number => {
    const start = performance.now();
    execFileSync(process.execPath, [join(ROOT, 'out/cli/spx.js'), ...words], { cwd: folder });
    return (performance.now() - start) / 1000;
  };
  try {
    seconds('example', 'example.spx', '--complete');
    const reports = REPORT_STAGES.flatMap((stage) =>
      REPORT_FORMATS.map((format) => ({
        name: `${REPORT_TITLES[stage]}, ${format}`,
        value: seconds('report', 'example.spx', '--stage', stage, '--out', `report.${format}`),
        unit: 's',
        limit: 5,
      })),
    );
    return [...reports, { name: 'Self-test with its report', value: seconds('selftest'), unit: 's', limit: 30 }];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
