import type { Command } from 'commander';
import { InputError } from '../../core/input-error';
import { passphraseToEncrypt } from '../passphrase-file';
import { printJson } from '../print';
import * as shared from '../project-options';

interface Options extends shared.AnalystOptions, shared.PassphraseOptions {
  out: string;
  json?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command('archive')
    .description('write the review archive: the project with its data, audit trail, reports and R scripts')
    .argument('<project>', 'a .spx project')
    .requiredOption('--out <file>', 'the .zip file to write; .zip.age when encrypted')
    .option('--json', 'print JSON');
  shared.addPassphraseOption(shared.addAnalystOptions(command), 'encrypt the archive with a passphrase');
  command.action(async (path: string, options: Options) => {
    const { out, analyst, role, passphraseFile } = options;
    const passphrase = passphraseFile === undefined ? undefined : await passphraseToEncrypt(passphraseFile);
    const encrypted = passphrase !== undefined;
    // A name must never promise an encryption that the file lacks.
    if (/\.age$/i.test(out) && !encrypted)
      throw new InputError(
        `${out} is named as encrypted. Give a passphrase with --passphrase-file, or end the name in .zip.`,
      );
    if (!/\.(zip|age)$/i.test(out))
      throw new InputError(`--out ${out} must end in ${encrypted ? '.zip.age' : '.zip'}.`);
    const [{ writeArchive }, { archiveDocuments }] = await Promise.all([
      import('../../project/archive/write-archive'),
      import('../../report/archive-documents'),
    ]);
    await shared.withProject(path, { analyst, role, out }, (project) =>
      writeArchive(project, out, { documents: archiveDocuments, passphrase }),
    );
    if (options.json) printJson({ file: out, encrypted });
    else
      console.log(`Wrote the archive to ${out}. It is ${encrypted ? 'encrypted in the age format' : 'not encrypted'}.`);
  });
}
