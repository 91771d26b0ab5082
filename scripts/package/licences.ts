import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dependencies } from '../../package.json';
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
  const all = [...bundled, ...Object.keys(dependencies).map(installedLicence)];
  const sections = all.map(
    ({ name, version, identifier, text }) => `${name} ${version} (${identifier ?? 'licence below'})\n\n${text ?? ''}`,
  );
  const rule = `\n\n${'='.repeat(80)}\n`;
  writeFileSync(LICENCES_FILE, [INTRODUCTION, ...[...new Set(sections)].sort()].join(rule));
}

function installedLicence(name: string): Licence {
  const folder = join(ROOT, 'node_modules', name);
  const { version, license } = readJson<{ version: string; license: string }>('node_modules', name, 'package.json');
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return { name, version, identifier: license, text: file && readFileSync(join(folder, file), 'utf8').trim() };
}

function readJson<Value>(...path: string[]): Value {
  return JSON.parse(readFileSync(join(ROOT, ...path), 'utf8')) as Value;
}
