import { containerOf } from '../files/container';
import { encodingNotices } from '../files/decode-text';
import { decompressed } from '../files/decompress';
import { forEachRow } from '../files/delimited';
import { readDelimitedText } from '../files/delimited-text';
import type { SourceFile } from '../files/source-file';
import { PATIENT_LIMITS, TableSize } from '../limits';
import type { ReadOptions, Source } from '../source';
import type { SheetRequest } from './choose-sheet';
import { DatasetBuilder, type Dataset } from './dataset';
import type { PatientFormat } from './derivation';
import { readDatasetJson } from './read-dataset-json';
import { readWorkbook } from './read-workbook';
import { readXpt } from './read-xpt';

export interface PatientFile extends Dataset {
  source: Source;
  format: PatientFormat;
}

async function readText(file: SourceFile, options: ReadOptions): Promise<Dataset> {
  const { delimiter, ...decoded } = await readDelimitedText(file, options, PATIENT_LIMITS, () => 0);
  const builder = new DatasetBuilder(true);
  const size = new TableSize(PATIENT_LIMITS);
  forEachRow(decoded.text, delimiter, (cells, row) => {
    // Columns lined up with spaces can be counted only now.
    if (delimiter === 'space') size.widen(cells.length);
    builder.add(cells, row);
  });
  const dataset = builder.finish();
  dataset.notices.unshift(...encodingNotices(decoded));
  return { sheets: [], sheet: null, encoding: decoded.encoding, delimiter, ...dataset };
}

async function readByFormat(
  file: SourceFile,
  options: ReadOptions & SheetRequest,
): Promise<Omit<PatientFile, 'source'>> {
  const container = containerOf(file);
  if (container === 'xpt') return { format: 'xpt', ...(await readXpt(file, options)) };
  if (container === 'json') return { format: 'dataset-json', ...(await readDatasetJson(file, options)) };
  if (container === 'text') return { format: 'csv', ...(await readText(file, options)) };
  return readWorkbook(file, container, options);
}

export async function readDataset(file: SourceFile, options: ReadOptions & SheetRequest = {}): Promise<PatientFile> {
  return { source: { name: file.name, sha256: file.sha256 }, ...(await readByFormat(decompressed(file), options)) };
}
