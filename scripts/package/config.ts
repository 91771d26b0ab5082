import type { Configuration } from 'electron-builder';
import type { ElectronRuntime } from '../runtime/electron';
import { LICENCES_FILE } from './licences';

const ICON = 'resources/icons/1024x1024.png';

/** Builds on the fallback runtime carry this in their file names, as they do in their title bar and About. */
export function buildMark(runtime: ElectronRuntime): string {
  return runtime.official ? '' : '-test-build';
}

export function builderConfig(runtime: ElectronRuntime): Configuration {
  return {
    appId: 'org.spx.workbench',
    copyright: 'SPx Workbench',
    artifactName: `\${name}-\${version}${buildMark(runtime)}-\${os}-\${arch}.\${ext}`,
    directories: { output: 'dist', buildResources: 'resources/icons' },
    electronVersion: runtime.version,
    ...(runtime.official ? {} : { electronDist: runtime.distribution }),
    electronLanguages: ['en-GB', 'en-US', 'en', 'en_GB'],
    // Both addons use Node-API, and so need no build for Electron.
    npmRebuild: false,
    publish: null,
    files: ['out/{main,preload,renderer}/**', '!**/.vite', ...unusedParts(runtime)],
    asarUnpack: ['**/*.node', 'node_modules/@napi-rs/canvas-*/**'],
    extraResources: [{ from: LICENCES_FILE, to: 'third-party-licences.txt' }],
    electronFuses: {
      runAsNode: false,
      enableNodeOptionsEnvironmentVariable: false,
      enableNodeCliInspectArguments: false,
      grantFileProtocolExtraPrivileges: false,
      onlyLoadAppFromAsar: true,
      enableEmbeddedAsarIntegrityValidation: true,
      // The app keeps no cookies, and their encryption would ask for the system's keychain.
      enableCookieEncryption: false,
      resetAdHocDarwinSignature: true,
    },
    fileAssociations: [{ ext: 'spx', name: 'SPx project', mimeType: 'application/x-spx-project', role: 'Editor' }],
    win: { target: 'nsis', icon: ICON },
    // The installer registers file types only when it installs for all users.
    nsis: { oneClick: false, perMachine: true, allowToChangeInstallationDirectory: true },
    mac: { target: 'dmg', icon: ICON, category: 'public.app-category.medical', minimumSystemVersion: '13.0' },
    linux: { target: 'dir', icon: 'resources/icons', category: 'Science', executableName: 'spx-workbench' },
  };
}

function unusedParts(runtime: ElectronRuntime): string[] {
  const sqlite = 'node_modules/better-sqlite3';
  const addon = runtime.official ? `prebuilds/${process.platform}-${process.arch}` : 'build/Release/better_sqlite3';
  return [
    `!${sqlite}/{src,deps,build,prebuilds}/**/*`,
    `${sqlite}/${addon}.node`,
    '!node_modules/node-addon-api',
    '!node_modules/@napi-rs/canvas-*-musl',
    '!node_modules/dejavu-fonts-ttf/ttf/!(DejaVuSansCondensed|DejaVuSansCondensed-Bold).ttf',
  ];
}
