import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../runtime/run';

export const LICENCES_FILE = join(ROOT, 'out', 'third-party-licences.txt');

/** As Vite lists each package that it bundled. */
interface Licence {
  name: string;
  version: string;
  identifier?: string;
  text?: string;
}

const INTRODUCTION = `SPx Workbench includes the software and fonts below.
The licences of Electron and Chromium are in LICENSE.electron.txt and LICENSES.chromium.html.`;

export function writeLicences(): void {
  const bundled = ['main', 'renderer'].flatMap((part) => readJson<Licence[]>('out', part, '.vite', 'licences.json'));
  const all = [...bundled, ...shippedFolders().map(installedLicence)];
  const sections = all.map(
    ({ name, version, identifier, text }) => `${name} ${version} (${identifier ?? 'licence below'})\n\n${text ?? ''}`,
  );
  const rule = `\n\n${'='.repeat(80)}\n`;
  writeFileSync(LICENCES_FILE, [INTRODUCTION, ...[...new Set(sections)].sort()].join(rule));
}

/** The packages that are copied beside the bundle. */
function shippedFolders(): string[] {
  const { packages } = readJson<{ packages: Record<string, { dev?: boolean }> }>('package-lock.json');
  return Object.keys(packages).filter((path) => path !== '' && !packages[path].dev && existsSync(join(ROOT, path)));
}

function installedLicence(path: string): Licence {
  const folder = join(ROOT, path);
  const { name, version, license } = readJson<Licence & { license?: string }>(path, 'package.json');
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return { name, version, identifier: license, text: file && readFileSync(join(folder, file), 'utf8').trim() };
}

function readJson<Value>(...path: string[]): Value {
  return JSON.parse(readFileSync(join(ROOT, ...path), 'utf8')) as Value;
}
