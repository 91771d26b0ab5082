import { extname } from 'node:path';
import { InputError } from '../core/input-error';
import { REPORT_FORMATS, type ReportFormat } from '../presentation/report-kinds';

/** The format that a file's name asks for. */
export function reportFormatOf(path: string): ReportFormat {
  const format = REPORT_FORMATS.find((one) => extname(path).toLowerCase() === `.${one}`);
  if (!format) throw new InputError(`The format of ${path} is unknown. End its name with .pdf, .docx or .html.`);
  return format;
}
