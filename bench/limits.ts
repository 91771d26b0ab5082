import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { OVERSIZED } from '../tests/tables/support/oversized';
import { runCommand, type Measurement } from './measure';

/** How long the command takes to refuse each kind of file that is past a limit: the worse of a history and a patient file. */
export async function run(): Promise<Measurement[]> {
  const folder = mkdtempSync(join(tmpdir(), 'spx-bench-'));
  const path = join(folder, 'table');
  try {
    return Object.entries(OVERSIZED).flatMap(([name, { make, history, patients }]) => {
      writeFileSync(path, make(true));
      const commands = [
        { args: ['analyze', path, '--control', '0/0'], refusal: history },
        { args: ['derive', path, '--all-control', '--response', 'A=1'], refusal: patients },
      ];
      const runs = commands.flatMap(({ args, refusal }) => {
        if (!refusal) return [];
        const result = runCommand(args);
        if (result.status !== 2 || !refusal.test(result.stderr)) throw new Error(`${name}: ${result.stderr}`);
        return result;
      });
      return [
        { name: `Refuse ${name}`, value: Math.max(...runs.map(({ seconds }) => seconds)), unit: 's', limit: 10 },
        {
          name: `Refuse ${name}: peak memory`,
          value: Math.max(...runs.map(({ megabytes }) => megabytes)),
          unit: 'MB',
          limit: 500,
        },
      ];
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
