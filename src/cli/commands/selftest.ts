import type { Command } from 'commander';
import { writeWhole } from '../../project/file/write-whole';
import { FAILED } from '../exit-codes';
import { reportFormatOf } from '../report-format';

export function register(program: Command): void {
  program
    .command('selftest')
    .description('run the bundled reference cases, and save a dated report of the expected and observed values')
    .option('--out <file>', 'the .pdf, .docx or .html file to write; by default, a dated PDF in the current folder')
    .option('--json', 'print JSON')
    .action(async ({ out, json }: { out?: string; json?: boolean }) => {
      const format = out === undefined ? 'pdf' : reportFormatOf(out);
      const { qualify } = await import('../../report/qualification/qualify');
      const { bytes, fileName, passed, summary, time, compared, failures } = await qualify(format);
      const file = out ?? fileName;
      writeWhole(file, bytes);
      const lines = failures.map(
        (one) => `${one.case}: ${one.quantity} is ${one.observed}, not ${one.expected} ± ${one.tolerance}`,
      );
      console.log(
        json
          ? JSON.stringify({ passed, file, time, compared, failures }, null, 2)
          : [...lines, summary, `Wrote the report to ${file}.`].join('\n'),
      );
      if (!passed) process.exitCode = FAILED;
    });
}
