import { FILE_LIMITS, refuseLongCell } from '../../limits';
import { damagedWorkbook } from './sheet';

// XML parsers build a string or an object for every tag and attribute, and take several times too long over the five
// million cells of a patient file. This cursor stays in the bytes and decodes only what is asked for.

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const [SPACE, BANG, QUOTE, APOSTROPHE, SLASH, COLON, OPEN, EQUALS, CLOSE, QUESTION] = Buffer.from(' !"\'/:<=>?');
/** As in &#x10FFFF;. */
const MOST_BYTES_A_CHARACTER = 10;
const MOST_ATTRIBUTES = 500;

function unescapeXml(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,6}|x[\da-fA-F]{1,5}));/g, (_, name, code) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

/** Steps from tag to tag. Names are matched without their namespace prefix. */
export class XmlCursor {
  /** Where the tag starts. */
  start = 0;
  /** The tag is </a>. */
  closing = false;
  /** The tag is <a/>. */
  empty = false;
  private nameStart = 0;
  private nameEnd = 0;
  /** For each attribute, where its name and its value start and end. */
  private readonly spans = new Int32Array(4 * MOST_ATTRIBUTES);
  private spanCount = 0;

  constructor(
    private readonly file: string,
    private readonly bytes: Buffer,
    /** Where the tag ends. */
    private at = 0,
  ) {}

  damaged(): Error {
    return damagedWorkbook(this.file);
  }

  moveTo(at: number): void {
    this.at = at;
  }

  private after(mark: string, from: number): number {
    const found = this.bytes.indexOf(mark, from);
    if (found < 0) throw this.damaged();
    return found + mark.length;
  }

  private startsWith(text: string, at: number): boolean {
    for (let index = 0; index < text.length; index++)
      if (this.bytes[at + index] !== text.charCodeAt(index)) return false;
    return true;
  }

  /** False at the end of the document. */
  next(): boolean {
    const { bytes, spans } = this;
    const { length } = bytes;
    let { at } = this;
    for (;;) {
      while (at < length && bytes[at] !== OPEN) at++;
      if (at >= length) return false;
      if (bytes[at + 1] !== BANG && bytes[at + 1] !== QUESTION) break;
      at = this.after(this.startsWith('<!--', at) ? '-->' : this.startsWith('<![', at) ? ']]>' : '>', at);
    }
    this.start = at++;
    this.closing = bytes[at] === SLASH;
    if (this.closing) at++;
    let name = at;
    for (; bytes[at] > SPACE && bytes[at] !== CLOSE && bytes[at] !== SLASH; at++)
      if (bytes[at] === COLON) name = at + 1;
    this.nameStart = name;
    this.nameEnd = at;

    let count = 0;
    for (let nameEnd = at; bytes[at] !== CLOSE; at++) {
      const byte = bytes[at];
      if (at >= length || byte === OPEN || count === spans.length) throw this.damaged();
      if (byte === QUOTE || byte === APOSTROPHE) {
        spans[count++] = name;
        spans[count++] = nameEnd;
        spans[count++] = ++at;
        while (at < length && bytes[at] !== byte) at++;
        spans[count++] = at;
      } else if (byte > SPACE && byte !== EQUALS) {
        if (bytes[at - 1] <= SPACE || bytes[at - 1] === COLON) name = at;
        nameEnd = at + 1;
      }
    }
    this.spanCount = count;
    this.empty = bytes[at - 1] === SLASH;
    this.at = at + 1;
    return true;
  }

  is(name: string): boolean {
    return this.nameEnd - this.nameStart === name.length && this.startsWith(name, this.nameStart);
  }

  opens(name: string): boolean {
    return !this.closing && this.is(name);
  }

  /** Steps to the next tag inside an element that is open, and gives false at that element's end. */
  nextWithin(name: string): boolean {
    if (!this.next()) throw this.damaged();
    return !(this.closing && this.is(name));
  }

  /** Passes over the element that this tag opens, which has this name. */
  skip(name: string): void {
    for (let depth = this.empty ? 0 : 1; depth > 0;) {
      if (!this.nextWithin(name)) depth--;
      else if (this.is(name) && !this.empty) depth++;
    }
  }

  /** The index in `spans` of where an attribute's value starts, or -1. */
  private find(name: string): number {
    const { spans } = this;
    for (let index = 0; index < this.spanCount; index += 4)
      if (spans[index + 1] - spans[index] === name.length && this.startsWith(name, spans[index])) return index + 2;
    return -1;
  }

  private decode(start: number, end: number): string {
    if (end - start > MOST_BYTES_A_CHARACTER * FILE_LIMITS.cellCharacters) refuseLongCell(Infinity);
    return start === end ? '' : unescapeXml(this.bytes.toString('utf8', start, end));
  }

  /** Short decimals, which most are, without a string. Both terms of the division are exact, so it rounds correctly. */
  private numberAt(start: number, end: number): number {
    let [digits, scale, at] = [0, 0, start];
    for (; at < end && at < start + 15; at++) {
      const digit = this.bytes[at] - 48;
      if (digit >= 0 && digit <= 9) [digits, scale] = [10 * digits + digit, 10 * scale];
      else if (digit === -2 && scale === 0 && at > start) scale = 1;
      else break;
    }
    const number = at === end && end > start ? digits / (scale || 1) : Number(this.decode(start, end).trim() || NaN);
    if (!Number.isFinite(number)) throw this.damaged();
    return number;
  }

  attribute(name: string): string | undefined {
    const index = this.find(name);
    return index < 0 ? undefined : this.decode(this.spans[index], this.spans[index + 1]);
  }

  attributeIs(name: string, value: string): boolean {
    const index = this.find(name);
    if (index < 0) return false;
    return this.spans[index + 1] - this.spans[index] === value.length && this.startsWith(value, this.spans[index]);
  }

  isTrue(name: string): boolean {
    return this.attributeIs(name, '1') || this.attributeIs(name, 'true');
  }

  numberAttribute(name: string): number | undefined {
    const index = this.find(name);
    return index < 0 ? undefined : this.numberAt(this.spans[index], this.spans[index + 1]);
  }

  /** The column of a reference such as AB12, from 0. */
  columnAttribute(name: string): number | undefined {
    const index = this.find(name);
    if (index < 0) return undefined;
    let column = 0;
    for (let at = this.spans[index]; this.bytes[at] > 64; at++) column = 26 * column + (this.bytes[at] & 31);
    if (column === 0) throw this.damaged();
    return column - 1;
  }

  private textEnd(from: number): number {
    let end = from;
    while (end < this.bytes.length && this.bytes[end] !== OPEN) end++;
    return end;
  }

  /** The text from this tag to the next. */
  text(): string {
    let end = this.textEnd(this.at);
    let text = this.decode(this.at, end);
    while (this.startsWith('<![CDATA[', end)) {
      const after = this.after(']]>', end);
      refuseLongCell(text.length + after - end);
      text += this.bytes.toString('utf8', end + '<![CDATA['.length, after - ']]>'.length);
      end = this.textEnd(after);
      text += this.decode(after, end);
    }
    return text;
  }

  /** The number from this tag to the next; undefined where there is nothing. */
  number(): number | undefined {
    const end = this.textEnd(this.at);
    return end === this.at ? undefined : this.numberAt(this.at, end);
  }
}
