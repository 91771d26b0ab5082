import { isUtf8 } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';
import { InputError } from '../../core/input-error';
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

/** The bytes of words in each script's commonest characters. Hangul's lie within those of Chinese, so it goes first. */
const EVERYDAY_TEXT: Record<string, RegExp> = {
  shift_jis: /^([\x81-\x98][\x40-\xfc][\x40-\x7e]?)+$/,
  'euc-kr': /^([\xb0-\xc8][\xa1-\xfe][\x40-\x7e]?)+$/,
  gb18030: /^([\xa1\xa3\xb0-\xd7][\xa1-\xfe][\x40-\x7e]?)+$/,
  big5: /^([\xa1\xa4-\xc6][\x40-\xfe][\x40-\x7e]?)+$/,
};
/** What SAS calls the Windows code pages. */
const SAS_NAMES: Record<string, string> = {
  wlatin1: 'windows-1252',
  wlatin2: 'windows-1250',
  wcyrillic: 'windows-1251',
  wgreek: 'windows-1253',
  wturkish: 'windows-1254',
};

/** Digits and delimiters leave every other byte of UTF-16 zero. */
function unmarkedUtf16(sample: Buffer): string | undefined {
  const zeros = [0, 0];
  sample.forEach((byte, index) => byte === 0 && zeros[index % 2]++);
  if (Math.max(...zeros) < sample.length / 8) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Accents come singly; whole words of high bytes are another script, which the detector can tell from those words. */
export async function guessEncoding(whole: Buffer): Promise<string> {
  let first = 0;
  while (first < whole.length && whole[first] < 0x80) first++;
  const bytes = whole.subarray(first);
  // One stray byte does not make UTF-8 a code page.
  const wide = bytes.toString('utf8', 0, SAMPLE_BYTES).match(/[\u0080-\uffff]/g) ?? [];
  if (wide.filter((character) => character === '\ufffd').length < wide.length / 5) return 'utf-8';
  const sample = bytes.toString('latin1', 0, SAMPLE_BYTES);
  if (!/[\x80-\xff]{3}/.test(sample)) return 'windows-1252';
  const words = sample.match(/(?:[\x80-\xff][\x40-\x7e]?)+/g) ?? [];
  const { default: chardet } = await import('chardet');
  const text = Buffer.from(` ${words.join(' ')} `, 'latin1');
  const found = chardet
    .analyse(text)
    .map(({ name, confidence }) => ({ name: WINDOWS_PAGES[name.toLowerCase()] ?? name.toLowerCase(), confidence }));
  const likely = found.filter(({ name }) => NON_LATIN.test(name));
  // A few words of an East Asian script are valid in all of its neighbours' encodings, and the detector ties them.
  const tied = likely.filter(({ confidence }) => confidence === likely[0].confidence).map(({ name }) => name);
  const everyday = Object.entries(EVERYDAY_TEXT).find(
    ([name, pattern]) => tied.includes(name) && words.filter((word) => pattern.test(word)).length > 0.8 * words.length,
  );
  return everyday?.[0] ?? tied[0] ?? 'windows-1252';
}

export interface Decoder {
  whole(bytes: Buffer): string;
  /** In pieces, so that a large text can be measured without being built. */
  pieces(bytes: Buffer): Iterable<string>;
}

function* inPieces(bytes: Buffer, decoder: { write(bytes: Buffer): string }): Generator<string> {
  for (let at = 0; at < bytes.length; at += SAMPLE_BYTES) yield decoder.write(bytes.subarray(at, at + SAMPLE_BYTES));
}

export async function decoderFor(encoding: string): Promise<Decoder> {
  if (/^utf-?8$/i.test(encoding))
    return { whole: (bytes) => bytes.toString('utf8'), pieces: (bytes) => inPieces(bytes, new StringDecoder()) };
  const { default: iconv } = await import('iconv-lite');
  const name = Object.entries(SAS_NAMES).find(([sas]) => sas === encoding.toLowerCase())?.[1] ?? encoding;
  if (iconv.encodingExists(name))
    return { whole: (bytes) => iconv.decode(bytes, name), pieces: (bytes) => inPieces(bytes, iconv.getDecoder(name)) };
  throw new InputError(`The encoding "${encoding}" is unknown. Give a name such as utf-8 or windows-1250.`, 'encoding');
}

/** Without a byte-order mark, and the Ctrl-Z or zeros with which old programs end a file. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--;
  return text.slice(text.startsWith('\ufeff') ? 1 : 0, end);
}

function refuseBinary(name: string, text: string): void {
  if (!text.includes('\0')) return;
  const line = text.slice(0, text.indexOf('\0')).split('\n').length;
  throw new InputError(
    `${name} is neither text nor a workbook: line ${line} holds a NUL byte. Save the table as CSV or XLSX.`,
  );
}

/** `measure` sees the text in pieces before it is built, and may refuse it. */
export async function decodeText(
  { name, bytes }: SourceFile,
  chosen: string | undefined,
  measure: (pieces: Iterable<string>) => void,
): Promise<DecodedText> {
  const start = bytes.toString('hex', 0, 4);
  const known =
    MARKS.find(([hex]) => start.startsWith(hex))?.[1] ??
    chosen ??
    unmarkedUtf16(bytes.subarray(0, SAMPLE_BYTES)) ??
    (isUtf8(bytes) ? 'utf-8' : undefined);
  const encoding = known ?? (await guessEncoding(bytes));
  const decoder = await decoderFor(encoding);
  // A file that is not text is refused for that, however long its lines.
  refuseBinary(name, withoutPadding(decoder.whole(bytes.subarray(0, SAMPLE_BYTES))));
  measure(decoder.pieces(bytes));
  const text = withoutPadding(decoder.whole(bytes));
  refuseBinary(name, text);
  return { text, encoding, guessed: known === undefined };
}

export function encodingNotices({ encoding, guessed }: Omit<DecodedText, 'text'>): string[] {
  return guessed
    ? [`The text is not valid UTF-8 and was read as ${encoding}. If names look wrong, choose another encoding.`]
    : [];
}
