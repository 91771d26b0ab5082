import { chmodSync, cpSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { description, name, productName, version } from '../../package.json';
import { isOnPath, ROOT, run } from '../runtime/run';

const DIST = join(ROOT, 'dist');
const UNPACKED = process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`;

const DESKTOP_FILES = {
  [`linux/${name}.desktop`]: `applications/${name}.desktop`,
  [`linux/${name}.xml`]: `mime/packages/${name}.xml`,
  'icons/icon.svg': `icons/hicolor/scalable/apps/${name}.svg`,
};

/** Wraps the unpacked app with the system's own tools, because electron-builder would download its tools from GitHub. */
export function wrapForLinux(mark: string): void {
  const stem = join(DIST, `${name}-${version}${mark}-linux-${process.arch}`);
  console.log(`Writing ${stem}.tar.gz`);
  const plainOwner = ['--owner=0', '--group=0'];
  run('tar', ['-czf', `${stem}.tar.gz`, ...plainOwner, `--transform=s/^${UNPACKED}/${name}/`, UNPACKED], { cwd: DIST });
  if (isOnPath('dpkg-deb')) writeDebianPackage(`${stem}.deb`, mark);
}

function writeDebianPackage(file: string, mark: string): void {
  console.log(`Writing ${file}`);
  const tree = join(DIST, 'debian');
  cpSync(join(DIST, UNPACKED), join(tree, 'opt', name), { recursive: true });
  for (const [source, target] of Object.entries(DESKTOP_FILES)) {
    cpSync(join(ROOT, 'resources', source), join(tree, 'usr', 'share', target));
  }
  mkdirSync(join(tree, 'usr', 'bin'));
  symlinkSync(`/opt/${name}/${name}`, join(tree, 'usr', 'bin', name));
  mkdirSync(join(tree, 'DEBIAN'));
  writeFileSync(join(tree, 'DEBIAN', 'control'), controlFile(mark));
  run('chmod', ['-R', 'u=rwX,go=rX', tree]);
  // Chromium's sandbox needs this where users may not make namespaces.
  chmodSync(join(tree, 'opt', name, 'chrome-sandbox'), 0o4755);
  run('dpkg-deb', ['--root-owner-group', '-Zgzip', '-z6', '--build', tree, file], { stdio: ['ignore', 'ignore', 2] });
  rmSync(tree, { recursive: true });
}

function controlFile(mark: string): string {
  return `Package: ${name}
Version: ${version}${mark.replaceAll('-', '~')}
Architecture: ${process.arch === 'x64' ? 'amd64' : process.arch}
Maintainer: ${productName}
Section: science
Priority: optional
Depends: libgtk-3-0, libnss3, libasound2t64 | libasound2, libgbm1
Description: ${description}
`;
}
