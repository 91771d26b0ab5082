import { InputError } from '../../engine/input-error';
import { containerOf } from '../files/container';
import { decodeText, encodingNotices } from '../files/decode-text';
import { detectDelimiter, forEachRow } from '../files/delimited';
import type { SourceFile } from '../files/source-file';
import type { ReadOptions, Source } from '../source';
import { DatasetBuilder, type Dataset } from './dataset';
import type { PatientFormat } from './derivation';
import { readDatasetJson } from './read-dataset-json';
import { readXlsx } from './read-xlsx';
import { readXpt } from './read-xpt';

export interface PatientFile extends Dataset {
  source: Source;
  format: PatientFormat;
  /** Commas separate its cells, so a point in a number is a decimal one. */
  commaSeparated?: boolean;
}

async function readByFormat(file: SourceFile, options: ReadOptions): Promise<Omit<PatientFile, 'source'>> {
  const container = containerOf(file);
  if (container === 'xpt') return { format: 'xpt', ...(await readXpt(file, options)) };
  if (container === 'zip') return { format: 'xlsx', ...(await readXlsx(file, options)) };
  if (container === 'xls' || container === 'markup')
    throw new InputError(
      `${file.name} is in an old or protected format. Save it as XLSX without a password, or as CSV.`,
    );
  const decoded = await decodeText(file, options.encoding);
  if (container === 'json') return { format: 'dataset-json', ...readDatasetJson(file.name, decoded.text) };

  const builder = new DatasetBuilder(true);
  const delimiter = options.delimiter ?? detectDelimiter(decoded.text, () => 0);
  forEachRow(decoded.text, delimiter, (cells, row) => builder.add(cells, row));
  const dataset = builder.finish();
  dataset.notices.unshift(...encodingNotices(decoded));
  return { format: 'csv', sheets: [], sheet: null, commaSeparated: delimiter === 'comma', ...dataset };
}

export async function readDataset(file: SourceFile, options: ReadOptions = {}): Promise<PatientFile> {
  return { source: { name: file.name, sha256: file.sha256 }, ...(await readByFormat(file, options)) };
}
