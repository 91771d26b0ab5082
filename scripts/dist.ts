import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'electron-builder';
import { builderConfig, buildMark } from './package/config';
import { writeLicences } from './package/licences';
import { wrapForLinux } from './package/linux';
import { buildApp } from './runtime/build';
import { prepareElectron } from './runtime/electron';
import { ROOT, script } from './runtime/run';

// Each system's package is built on that system, because npm installs only its own binaries of the addons.
await script(async () => {
  const runtime = await prepareElectron();
  buildApp();
  writeLicences();
  rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
  await build({ projectDir: ROOT, config: builderConfig(runtime), publish: 'never' });
  if (process.platform === 'linux') wrapForLinux(buildMark(runtime));
  if (!runtime.official) console.log(`This is a test build: it runs on Electron ${runtime.version}.`);
});
