import { extname } from 'node:path';
import { Option, type Command } from 'commander';
import { InputError } from '../../core/input-error';
import type { Project } from '../../project/project';
import { AUDIT_CATEGORIES, type AuditCategory, type AuditEntry, type AuditFilter } from '../../project/schemas/audit';
import { countOf, formatTime } from '../../core/format';
import { FAILED } from '../exit-codes';
import { plain, printJson } from '../print';
import * as shared from '../project-options';

interface Options extends shared.AnalystOptions, shared.PassphraseOptions {
  out?: string;
  search?: string;
  category?: AuditCategory[];
  from?: string;
  to?: string;
  json?: boolean;
}

const FORMATS = ['csv', 'json', 'pdf'] as const;

function entryLine({ id, time, analyst, account, summary, reason }: AuditEntry): string {
  return plain(
    `${String(id).padStart(4)}  ${formatTime(time)}  ${analyst || account}  ${summary}${reason && ` (reason: ${reason})`}`,
  );
}

function print(project: Project, filter: AuditFilter, { json }: Options): void {
  const entries = project.auditEntries(filter);
  if (json) printJson({ entries });
  else console.log(entries.map(entryLine).join('\n') || 'No entry matches.');
}

async function write(project: Project, out: string, filter: AuditFilter, { json }: Options): Promise<void> {
  const format = FORMATS.find((name) => extname(out).toLowerCase() === `.${name}`);
  if (!format) throw new InputError(`--out ${out} must end in .csv, .json or .pdf.`);
  const { exportAudit } = await import('../../project/audit/audit-export');
  const entries = await exportAudit(project, out, {
    format,
    filter,
    renderPdf: async (state, selected) => (await import('../../report/audit-pdf')).auditPdf(state, selected),
  });
  if (json) printJson({ file: out, entries });
  else console.log(`Wrote ${countOf(entries, 'audit entry', 'audit entries')} to ${out}.`);
}

export function register(program: Command): void {
  const command = program
    .command('audit')
    .description('print or export the audit trail')
    .argument('<project>', 'a .spx project or an archive')
    .option('--out <file>', 'the .csv, .json or .pdf file to write; without it the trail is printed')
    .option('--search <words>', 'only entries that hold all of these words')
    .addOption(new Option('--category <names...>', 'only entries of these kinds').choices(AUDIT_CATEGORIES))
    .option('--from <date>', 'only entries from this UTC day on (YYYY-MM-DD)')
    .option('--to <date>', 'only entries up to and including this UTC day')
    .option('--json', 'print JSON');
  shared.addPassphraseOption(shared.addAnalystOptions(command)).action((path: string, options: Options) =>
    shared.withProject(path, options, async (project) => {
      const { out, search, category: categories, from, to } = options;
      const filter = { search, categories, from, to };
      if (out === undefined) print(project, filter, options);
      else await write(project, out, filter, options);
      const { alterations } = project.state;
      for (const alteration of alterations) console.error(`Warning: ${plain(alteration)}`);
      if (alterations.length > 0) process.exitCode = FAILED;
    }),
  );
}
