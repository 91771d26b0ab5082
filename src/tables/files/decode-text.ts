import { isUtf8 } from 'node:buffer';
import { InputError } from '../../engine/input-error';
import type { SourceFile } from './source-file';

export interface DecodedText {
  text: string;
  encoding: string;
  /** A code page cannot be told from another for certain. */
  guessed: boolean;
}

const MARKS: [hex: string, encoding: string][] = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];
const SAMPLE_BYTES = 65_536;
const NON_LATIN = /^(windows-(125[1356]|874)|koi8-r|shift_jis|gb18030|big5|euc-)/;
/** The detector prefers the ISO names, but spreadsheets write the Windows supersets. */
const WINDOWS_PAGES: Record<string, string> = {
  'iso-8859-6': 'windows-1256',
  'iso-8859-7': 'windows-1253',
  'iso-8859-8': 'windows-1255',
};

/** Digits and delimiters leave every other byte of UTF-16 zero. */
function unmarkedUtf16(sample: Buffer): string | undefined {
  const zeros = [0, 0];
  sample.forEach((byte, index) => byte === 0 && zeros[index % 2]++);
  if (Math.max(...zeros) < sample.length / 8) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Accents come singly; whole words of high bytes are another script, which the detector can tell from those words. */
export async function guessCodePage(bytes: Buffer): Promise<string> {
  const sample = bytes.toString('latin1', 0, SAMPLE_BYTES);
  if (!/[\x80-\xff]{3}/.test(sample)) return 'windows-1252';
  const words = sample.match(/(?:[\x80-\xff][\x40-\x7e]?)+/g) ?? [];
  const { default: chardet } = await import('chardet');
  const names = chardet.analyse(Buffer.from(` ${words.join(' ')} `, 'latin1')).map(({ name }) => name.toLowerCase());
  return names.map((name) => WINDOWS_PAGES[name] ?? name).find((name) => NON_LATIN.test(name)) ?? 'windows-1252';
}

export async function decoderFor(encoding: string): Promise<(bytes: Buffer) => string> {
  if (/^utf-?8$/i.test(encoding)) return (bytes) => bytes.toString('utf8');
  const { default: iconv } = await import('iconv-lite');
  if (iconv.encodingExists(encoding)) return (bytes) => iconv.decode(bytes, encoding);
  throw new InputError(`The encoding "${encoding}" is unknown. Give a name such as utf-8 or windows-1250.`, 'encoding');
}

export async function decodeText({ name, bytes }: SourceFile, chosen?: string): Promise<DecodedText> {
  const start = bytes.toString('hex', 0, 4);
  const known =
    MARKS.find(([hex]) => start.startsWith(hex))?.[1] ??
    chosen ??
    unmarkedUtf16(bytes.subarray(0, SAMPLE_BYTES)) ??
    (isUtf8(bytes) ? 'utf-8' : undefined);
  const encoding = known ?? (await guessCodePage(bytes));
  const decoded = (await decoderFor(encoding))(bytes);
  // DOS programs end a file with Ctrl-Z.
  let end = decoded.length;
  while (end > 0 && '\0\x1a'.includes(decoded[end - 1])) end--;
  const text = decoded.slice(decoded.startsWith('\ufeff') ? 1 : 0, end);
  if (text.includes('\0'))
    throw new InputError(`${name} is neither text nor a workbook. Save the table as CSV or XLSX.`);
  return { text, encoding, guessed: known === undefined };
}

export function encodingNotices({ encoding, guessed }: Omit<DecodedText, 'text'>): string[] {
  return guessed
    ? [`The text is not UTF-8 and was read as ${encoding}. If names look wrong, choose another encoding.`]
    : [];
}
