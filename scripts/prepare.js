// npm runs this after `npm ci`, before `npm pack` and when installing from git. It is plain JavaScript because a
// global install from git comes here without the development tools.
import { execSync } from 'node:child_process';
import { copyFileSync, existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

const npm = (command, cwd) => execSync(`npm ${command} --global=false`, { cwd, stdio: ['ignore', 2, 2] });

/**
 * While preparing a global install from git, npm replaces the installed folder, dependencies and all, with a link to a
 * temporary clone that it then deletes.
 */
function undoLinkToTemporaryClone() {
  const { npm_config_global: global, npm_package_name: name, _PACOTE_NO_PREPARE_: fromGit } = process.env;
  if (global !== 'true' || !fromGit) return;
  const installed = join(execSync('npm root --global', { encoding: 'utf8' }).trim(), name);
  if (!lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (realpathSync(installed) !== realpathSync('.')) return;
  unlinkSync(installed);
  mkdirSync(installed);
  for (const file of ['package.json', 'package-lock.json']) copyFileSync(file, join(installed, file));
  npm('ci --omit=dev --ignore-scripts --prefix=.', installed);
}

// Vite and Electron's installer both load ES modules with require.
if (!process.features.require_module) {
  console.error(
    `Node ${process.versions.node} cannot build SPx Workbench. Install Node 22.14 or later, and try again.`,
  );
  process.exit(1);
}
if (!existsSync('node_modules/vite')) npm('ci --include=dev --ignore-scripts --prefix=.');
npm('run build:cli');
undoLinkToTemporaryClone();
