import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import Papa from 'papaparse';
import { Engine } from '../../src/engine/engine';
import { METHODS } from '../../src/engine/inputs/model';
import { analysisInputSchema, type AnalysisInput } from '../../src/engine/inputs/tasks';
import { METHOD_LABELS } from '../../src/report/labels';
import { analysisScript } from '../../src/report/script/analysis-script';
import { readSourceFile } from '../../src/tables/files/source-file';
import { readHistory } from '../../src/tables/history/read-history';
import type { Measurement } from '../measure';

interface Compared {
  quantity: string;
  app: number;
  jags: number;
  mc_error: number;
  tolerance: number;
  agrees: boolean;
}

const EXAMPLE = fileURLToPath(new URL('../../resources/example/adalimumab.csv', import.meta.url));

/** Exports the analysis as a script, runs it as a user would, and gives its comparison. */
function runExportedScript(input: AnalysisInput, draws: number): Compared[] {
  const folder = mkdtempSync(join(tmpdir(), 'spx-script-'));
  try {
    const [script, results] = [join(folder, 'analysis.R'), join(folder, 'results.csv')];
    writeFileSync(script, analysisScript(input, new Engine().run('analyse', input)));
    const { error, stdout, stderr } = spawnSync('Rscript', [script, String(draws), results], { encoding: 'utf8' });
    if (error) throw new Error('Rscript could not be started. Install jags and r-cran-rjags.', { cause: error });
    if (!/results (agree|DIFFER)/.test(stdout)) throw new Error(`The exported script failed:\n${stdout}${stderr}`);
    return Papa.parse<Compared>(readFileSync(results, 'utf8').trim(), { header: true, dynamicTyping: true }).data;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The example's interim and final analyses under each method. `draws` is for each of the script's four chains. */
export async function run(draws = 100_000): Promise<Measurement[]> {
  const { history } = await readHistory(await readSourceFile(EXAMPLE));
  const stages = [
    { control: { responders: 22, patients: 75 }, design: { nMax: 150, nStage1: 75, nTreatment: 150 } },
    { control: { responders: 34, patients: 113 }, treatment: { responders: 70, patients: 150 } },
  ];
  return METHODS.flatMap((method) => {
    const model = { method, covariates: { previous_treatment: 'MTX', mean_age: 53 } };
    const rows = stages.flatMap((stage) =>
      runExportedScript(analysisInputSchema.parse({ history, model, decision: { delta0: 0.1 }, ...stage }), draws),
    );
    const name = `Exported script, ${METHOD_LABELS[method]}`;
    const largest = Math.max(...rows.map(({ app, jags, tolerance }) => Math.abs(jags - app) / tolerance));
    return [
      {
        name: `${name}: results that differ`,
        value: rows.filter(({ agrees }) => !agrees).length,
        unit: `of ${rows.length}`,
        limit: 0,
      },
      { name: `${name}: largest difference`, value: largest, unit: 'tolerances' },
    ];
  });
}
