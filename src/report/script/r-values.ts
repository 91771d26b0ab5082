const LINE_WIDTH = 96;
/** R's parser refuses a very long literal that holds Unicode escapes. */
const LONGEST_LITERAL = 500;

function escape(character: string): string {
  if (character === '"' || character === '\\') return `\\${character}`;
  if (/[ -~]/.test(character)) return character;
  // R strings can hold neither a NUL nor half of a surrogate pair.
  const code = /[\0\p{Cs}]/u.test(character) ? 0xfffd : (character.codePointAt(0) ?? 0);
  return `\\U{${code.toString(16).padStart(4, '0')}}`;
}

/** A string literal in printable ASCII, whatever the text: the only way that users' text enters a script. */
export function rString(text: string): string {
  const characters = Array.from(text, escape);
  const literals = [];
  for (let start = 0; start === 0 || start < characters.length; start += LONGEST_LITERAL)
    literals.push(`"${characters.slice(start, start + LONGEST_LITERAL).join('')}"`);
  return literals.length === 1 ? literals[0] : `paste0(${literals.join(',\n')})`;
}

export function rValue(value: number | string | boolean | null): string {
  if (typeof value === 'string') return rString(value);
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  return Number.isFinite(value) ? String(value) : 'NA';
}

/** `name(a, b, …)`, wrapped. */
export function rCall(name: string, items: string[], indent = ''): string {
  const lines = [''];
  for (const item of items) {
    const line = lines[lines.length - 1];
    if (line !== '' && indent.length + line.length + item.length > LINE_WIDTH) lines.push(item);
    else lines[lines.length - 1] = line === '' ? item : `${line}, ${item}`;
  }
  return lines.length === 1
    ? `${name}(${lines[0]})`
    : `${name}(\n${lines.map((line) => `${indent}  ${line}`).join(',\n')}\n${indent})`;
}

export function rVector(values: (number | string | null)[], indent = ''): string {
  return rCall('c', values.map(rValue), indent);
}

/** A named list. The names are this program's own, never a user's. */
export function rList(fields: Record<string, number | boolean | number[]>): string {
  return rCall(
    'list',
    Object.entries(fields).map(([name, value]) => `${name} = ${Array.isArray(value) ? rVector(value) : rValue(value)}`),
  );
}

/** `name(…)` with a line for each item, which may itself have several. */
export function rBlock(name: string, items: string[]): string {
  return `${name}(\n${indented(items.join(',\n'))}\n)`;
}

export function indented(code: string): string {
  return code.replace(/^(?=.)/gm, '  ');
}
