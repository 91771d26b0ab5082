import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

const TIME_LIMIT_MS = 10 * 60_000;

type Environment = NodeJS.ProcessEnv;

/** Electron's downloader silently goes without a proxy whose address lacks a scheme. */
function withScheme(address: string | undefined): string | undefined {
  return !address || address.includes('://') ? address || undefined : `http://${address}`;
}

/** The shell's proxy or, failing that, the one that npm was given. */
function proxySettings(env: Environment): Environment {
  const first = (...names: string[]): string | undefined =>
    names.map((name) => env[name]).find((value) => value && value !== 'false');
  const http = withScheme(first('http_proxy', 'HTTP_PROXY', 'npm_config_proxy'));
  const https = withScheme(first('https_proxy', 'HTTPS_PROXY', 'npm_config_https_proxy')) ?? http;
  if (!https) return {};
  const direct = first('no_proxy', 'NO_PROXY', 'npm_config_noproxy')?.replace(/\n+/g, ',');
  return { ELECTRON_GET_USE_PROXY: 'true', http_proxy: http, https_proxy: https, no_proxy: direct };
}

/** The environment in which Electron's downloader reaches what npm reaches. */
function downloadEnvironment(env: Environment): Environment {
  const settings = {
    // A company's proxy often signs with its own certificate. The download is checked by its hash in any case.
    NODE_USE_SYSTEM_CA: env.NODE_USE_SYSTEM_CA ?? '1',
    NODE_EXTRA_CA_CERTS: env.NODE_EXTRA_CA_CERTS ?? env.npm_config_cafile,
    ...proxySettings(env),
  };
  // Windows ignores the case of names, so each may be given in only one.
  const replaced = new Set(Object.keys(settings).map((name) => name.toUpperCase()));
  const kept = Object.entries(env).filter(([name]) => !replaced.has(name.toUpperCase()));
  return Object.fromEntries([...kept, ...Object.entries(settings)].filter(([, value]) => value !== undefined));
}

/** Such as " from mirror.example through the proxy proxy.example:8080", and never a password. Empty if direct. */
export function routeInWords(env: Environment): string {
  const host = (address: string): string => (URL.canParse(address) ? new URL(address).host : 'an unreadable address');
  const mirror = env.npm_config_electron_mirror || env.ELECTRON_MIRROR;
  const proxy = proxySettings(env).https_proxy;
  return (mirror ? ` from ${host(mirror)}` : '') + (proxy ? ` through the proxy ${host(proxy)}` : '');
}

/** Runs the installer of the `electron` package in this folder. Gives null, or why it failed. */
export async function downloadElectron(folder: string, env: Environment): Promise<string | null> {
  const installer = spawn(process.execPath, [join(folder, 'install.js')], {
    stdio: ['ignore', 'inherit', 'pipe'],
    timeout: TIME_LIMIT_MS,
    env: downloadEnvironment(env),
  });
  let output = '';
  installer.stderr.on('data', (chunk) => (output += chunk));
  const [status] = await once(installer, 'close');
  return status === 0 ? null : output || 'The download did not finish in time.';
}
