import { sha256 } from '../digest';

/** Contents by path from the top of the bag. */
export type Files = Map<string, Uint8Array>;

const PAYLOAD = 'data/';
const DECLARATION = 'bagit.txt';
const INFO = 'bag-info.txt';
const MANIFEST = 'manifest-sha256.txt';
const TAG_MANIFEST = 'tagmanifest-sha256.txt';
const DECLARED = 'BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n';

export function textOf(files: Files, path: string): string {
  return new TextDecoder().decode(files.get(path));
}

export function isBagTag(path: string): boolean {
  return path === DECLARATION || path === MANIFEST;
}

export function isBag(files: Files): boolean {
  return [...files.keys()].some(isBagTag);
}

export function payloadOf(bag: Files): Files {
  return new Map([...bag].filter(([path]) => path.startsWith(PAYLOAD)));
}

/** Two spaces between hash and path suit both RFC 8493 and `sha256sum -c`. */
function manifestOf(files: Files): Uint8Array {
  const lines = [...files.keys()].sort().map((path) => `${sha256(files.get(path)!)}  ${path}\n`);
  return Buffer.from(lines.join(''));
}

/** A BagIt 1.0 bag (RFC 8493) around a payload whose paths start with `data/`. */
export function makeBag(payload: Files, info: Record<string, string>): Files {
  const octets = [...payload.values()].reduce((sum, bytes) => sum + bytes.length, 0);
  const fields = Object.entries({ ...info, 'Payload-Oxum': `${octets}.${payload.size}` });
  const tags: Files = new Map([
    [DECLARATION, Buffer.from(DECLARED)],
    [INFO, Buffer.from(fields.map(([label, value]) => `${label}: ${value}\n`).join(''))],
    [MANIFEST, manifestOf(payload)],
  ]);
  return new Map([...tags, [TAG_MANIFEST, manifestOf(tags)], ...payload]);
}

export function bagInfo(bag: Files): Record<string, string> {
  return Object.fromEntries(
    [...textOf(bag, INFO).matchAll(/^([^:\s]+):[ \t]*(.*?)\r?$/gm)].map(([, label, value]) => [label, value]),
  );
}

function manifestProblems(bag: Files, manifest: string, covered: string[]): string[] {
  if (!bag.has(manifest)) return [`${manifest} is missing.`];
  const problems: string[] = [];
  const unlisted = new Set(covered);
  for (const [index, line] of textOf(bag, manifest).split(/\r?\n/).entries()) {
    if (line === '') continue;
    const [, hash, path] = /^([0-9a-fA-F]{64})[ \t]+\*?(.+)$/.exec(line) ?? [];
    const bytes = bag.get(path);
    unlisted.delete(path);
    if (!path) problems.push(`Line ${index + 1} of ${manifest} cannot be read.`);
    else if (!bytes) problems.push(`${path} is missing, though ${manifest} lists it.`);
    else if (sha256(bytes) !== hash.toLowerCase())
      problems.push(`${path} does not have the hash that ${manifest} gives.`);
  }
  return [...problems, ...[...unlisted].map((path) => `${path} is not listed in ${manifest}.`)];
}

export function bagProblems(bag: Files): string[] {
  const tags = [DECLARATION, INFO, MANIFEST];
  const known = (path: string): boolean => path.startsWith(PAYLOAD) || path === TAG_MANIFEST || tags.includes(path);
  return [
    ...(textOf(bag, DECLARATION) === DECLARED ? [] : [`${DECLARATION} is missing or was altered.`]),
    ...manifestProblems(bag, MANIFEST, [...payloadOf(bag).keys()]),
    ...manifestProblems(bag, TAG_MANIFEST, tags),
    ...[...bag.keys()].filter((path) => !known(path)).map((path) => `${path} is no part of the archive.`),
  ];
}
