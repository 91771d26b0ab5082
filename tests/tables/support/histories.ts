import { readFileSync } from 'node:fs';
import { utils, write, type BookType, type WorkSheet } from '@e965/xlsx';
import type { BinaryShape } from '../../../src/engine/endpoints/binary';
import { nameKey, type History } from '../../../src/engine/inputs/history';
import { sourceFile } from '../../../src/tables/files/source-file';
import { withAnswer, type ImportOptions } from '../../../src/tables/history/import-options';
import { previewHistory, readHistory } from '../../../src/tables/history/read-history';

export const CLEAN = readFileSync('resources/example/adalimumab.csv', 'utf8').trimEnd();

type Content = string | Uint8Array;

export const file = (content: Content, name = 'trials.csv') => sourceFile(name, Buffer.from(content));
export const preview = (content: Content, options?: ImportOptions) => previewHistory(file(content), options);
export const read = async (content: Content, options?: ImportOptions) =>
  (await readHistory(file(content), options)).history;

export const counts = (history: History | null) =>
  (history as History<BinaryShape> | null)?.trials.map(({ responders, patients }) => `${responders}/${patients}`);
export const column = (history: History | null, name: string) => history?.trials.map(({ values }) => values[name]);
export const messages = (findings: { message: string }[]) => findings.map(({ message }) => message).join('\n');

/** All that an analysis depends on. */
export const essence = ({ trials }: History) =>
  (trials as History<BinaryShape>['trials']).map(({ name, patients, responders, values }) => ({
    name,
    patients,
    responders,
    ...Object.fromEntries(Object.entries(values).map(([key, value]) => [nameKey(key), value])),
  }));

/** The preview after the choices with these labels, one for each question in turn. */
export async function answer(content: Content, ...labels: string[]) {
  let options: ImportOptions = {};
  for (const label of labels) {
    const { questions } = await preview(content, options);
    const choice = questions[0]?.choices.find((each) => each.label.startsWith(label));
    if (!choice) throw new Error(`No choice "${label}" in ${JSON.stringify(questions)}`);
    options = withAnswer(options, choice.answer);
  }
  return preview(content, options);
}

export function workbook(sheets: Record<string, unknown[][] | WorkSheet>, bookType: BookType = 'xlsx'): Buffer {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, Array.isArray(rows) ? utils.aoa_to_sheet(rows) : rows, name);
  return write(book, { type: 'buffer', bookType });
}
