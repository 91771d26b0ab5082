import { extname } from 'node:path';
import { Option, type Command } from 'commander';
import { InputError } from '../../engine/input-error';
import type { Content, Project } from '../../project/project';
import { AUDIT_CATEGORIES, type AuditCategory, type AuditEntry } from '../../project/schemas/audit';
import type { ProjectState } from '../../project/schemas/state';
import { formatTime } from '../../report/format';
import { plain, printJson } from '../print';
import * as shared from '../project-options';

const FAILED = 1;

interface Options extends shared.AnalystOptions, shared.PassphraseOptions {
  out?: string;
  search?: string;
  category?: AuditCategory[];
  from?: string;
  to?: string;
  json?: boolean;
}

type Writer = (state: ProjectState, entries: AuditEntry[]) => Promise<Content>;

const WRITERS = new Map<string, Writer>([
  ['.csv', async (_, entries) => (await import('../../project/audit/audit-export')).auditCsv(entries)],
  ['.json', async (_, entries) => (await import('../../project/audit/audit-export')).auditJson(entries)],
  ['.pdf', async (state, entries) => (await import('../../report/audit-pdf')).auditPdf(state, entries)],
]);

function entryLine({ id, time, analyst, account, summary, reason }: AuditEntry): string {
  return plain(
    `${String(id).padStart(4)}  ${formatTime(time)}  ${analyst || account}  ${summary}${reason && ` (reason: ${reason})`}`,
  );
}

async function printOrExport(project: Project, options: Options): Promise<void> {
  const { out, search, category: categories, from, to } = options;
  const entries = project.auditEntries({ search, categories, from, to });
  if (out === undefined) {
    if (options.json) printJson({ entries });
    else console.log(entries.map(entryLine).join('\n') || 'No entry matches.');
    return;
  }
  const write = WRITERS.get(extname(out).toLowerCase());
  if (!write) throw new InputError(`--out ${out} must end in .csv, .json or .pdf.`);
  const what = entries.length < project.state.audit.entries ? 'a selection of the audit trail' : 'the audit trail';
  await project.export(out, what, (state) => write(state, entries), { evidence: true });
  if (options.json) printJson({ file: out, entries: entries.length });
  else console.log(`Wrote ${what} to ${out}.`);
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
      await printOrExport(project, options);
      const { alterations } = project.state;
      for (const alteration of alterations) console.error(`Warning: ${plain(alteration)}`);
      if (alterations.length > 0) process.exitCode = FAILED;
    }),
  );
}
