import type { Command } from 'commander';
import { formatFingerprint } from '../../project/fingerprint';
import type { Verification } from '../../project/schemas/verification';
import { repeatable } from '../arguments';
import { FAILED } from '../exit-codes';
import { loadEngine } from '../load-engine';
import { plain, printJson } from '../print';
import { addPassphraseOption, explainPassphrase, readPassphrase, type PassphraseOptions } from '../project-options';

interface Options extends PassphraseOptions {
  fingerprint?: string[];
  json?: boolean;
}

function readable({ passed, file, audit, checks, analyses }: Verification): string {
  const width = Math.max(...checks.map(({ title }) => title.length));
  const lines = checks.flatMap((check) => [
    `${check.passed ? 'ok    ' : 'FAILED'}  ${check.title.padEnd(width)}  ${check.summary}`,
    ...check.problems.map((problem) => `          ${problem}`),
  ]);
  lines.push(...analyses.map(({ name, status }) => `          ${name}: ${status.replace('-', ' ')}`));
  const failed = checks.filter((check) => !check.passed).map(({ title }) => title.toLowerCase());
  lines.push('', passed ? `${file} is verified.` : `${file} failed verification: ${[...new Set(failed)].join(', ')}.`);
  if (passed && audit)
    lines.push(`Audit fingerprint at entry ${audit.entries}: ${formatFingerprint(audit.fingerprint)}`);
  return lines.map(plain).join('\n');
}

export function register(program: Command): void {
  const command = program
    .command('verify')
    .description('check a project or an archive, and recompute its analyses')
    .argument('<file>', 'a .spx project or an archive')
    .option(
      '--fingerprint <text>',
      'a plan or audit fingerprint from a report, which must belong to this project (repeatable)',
      repeatable,
    )
    .option('--json', 'print JSON');
  addPassphraseOption(command).action(async (file: string, options: Options) => {
    const { verifyFile } = await import('../../project/verify/verify-file');
    const verifying = verifyFile(file, {
      runTask: await loadEngine(),
      passphrase: await readPassphrase(options),
      fingerprints: options.fingerprint,
    });
    const verification = await verifying.catch((error: unknown) => explainPassphrase(error, options));
    if (options.json) printJson(verification);
    else console.log(readable(verification));
    if (!verification.passed) process.exitCode = FAILED;
  });
}
