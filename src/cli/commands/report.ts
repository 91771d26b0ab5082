import { Option, type Command } from 'commander';
import { InputError } from '../../core/input-error';
import { latestStage, REPORT_STAGES, reportName, type ReportStage } from '../../presentation/report-kinds';
import {
  addAnalystOptions,
  addPassphraseOption,
  withProject,
  type AnalystOptions,
  type PassphraseOptions,
} from '../project-options';
import { reportFormatOf } from '../report-format';

interface Options extends AnalystOptions, PassphraseOptions {
  out: string;
  stage?: ReportStage;
  draft?: boolean;
  full?: boolean;
  json?: boolean;
}

export function register(program: Command): void {
  const stages =
    'interim is the closed report, and interim-open the memo for the sponsor; by default, the latest stage';
  const command = program
    .command('report')
    .description('write a report as PDF, Word or HTML')
    .argument('<project>', 'a .spx project or an archive')
    .requiredOption('--out <file>', 'the .pdf, .docx or .html file to write')
    .addOption(new Option('--stage <stage>', stages).choices(REPORT_STAGES))
    .option('--draft', 'the design report of the working copy, with changes that no amendment holds yet')
    .option('--full', 'the design report with the tables that turn the open memo into an interim outcome')
    .option('--json', 'print JSON');
  addPassphraseOption(addAnalystOptions(command)).action(async (path: string, options: Options) => {
    const { out, draft = false, full = false } = options;
    const format = reportFormatOf(out);
    if (draft && (options.stage ?? 'design') !== 'design')
      throw new InputError('Only the design report can be a draft. Drop --draft or --stage.');
    if (full && (options.stage ?? 'design') !== 'design')
      throw new InputError('Only the design report has a full version. Drop --full or --stage.');
    const { renderReport } = await import('../../report/render-report');
    await withProject(path, options, async (project) => {
      const stage = options.stage ?? (draft || full ? 'design' : latestStage(project.state));
      const what = `the ${reportName({ stage, full }).toLowerCase()}`;
      const notices: string[] = [];
      await project.export(out, what, async (state, runTask) => {
        const report = await renderReport(state, { stage, format, draft, full }, runTask);
        notices.push(...report.notices);
        return report.bytes;
      });
      console.log(
        options.json
          ? JSON.stringify({ file: out, stage, format, notices }, null, 2)
          : [`Wrote ${what} to ${out}.`, ...notices].join('\n'),
      );
    });
  });
}
