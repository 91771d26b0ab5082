import { once } from 'node:events';
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { connect, type AddressInfo } from 'node:net';
import { join, resolve } from 'node:path';
import { zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { downloadElectron, downloadEnvironment, routeInWords } from '../../scripts/runtime/download';
import { sha256 } from '../../src/project/digest';

async function listening(server: Server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** Electron's own installer, with a mirror that holds a stand-in for its zip, and a proxy that leads only there. */
async function setUp() {
  // It must lie below node_modules' folder.
  mkdirSync('.cache', { recursive: true });
  const folder = mkdtempSync(resolve('.cache', 'installer-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const file of ['install.js', 'package.json'])
    copyFileSync(join('node_modules/electron', file), join(folder, file));
  const { version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const zip = zipSync({ version: Buffer.from(version) });
  writeFileSync(
    join(folder, 'checksums.json'),
    JSON.stringify({ [`electron-v${version}-linux-x64.zip`]: sha256(zip) }),
  );

  const mirror = await listening(createServer((_, response) => response.end(zip)));
  const tunnels: (string | undefined)[] = [];
  const proxy = await listening(
    createServer().on('connect', ({ url, headers }, client) => {
      tunnels.push(headers['proxy-authorization'] ?? url);
      if (url !== mirror) return void client.destroy();
      const target = connect(Number(mirror.split(':')[1]), '127.0.0.1');
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      client
        .on('error', () => {})
        .pipe(target.on('error', () => {}))
        .pipe(client);
    }),
  );
  const download = (env: object, scheme = 'http') =>
    downloadElectron(folder, {
      SystemRoot: process.env.SystemRoot,
      ELECTRON_MIRROR: `${scheme}://${mirror}/`,
      ELECTRON_INSTALL_PLATFORM: 'linux',
      ELECTRON_INSTALL_ARCH: 'x64',
      electron_config_cache: join(folder, 'cache'),
      ...env,
    });
  return { mirror, proxy, tunnels, download, isInstalled: () => existsSync(join(folder, 'dist', 'version')) };
}

test.each([
  ['HTTP_PROXY', 'http://'],
  ['http_proxy', ''],
  ['npm_config_proxy', 'http://'],
])('the download goes through %s', async (name, scheme) => {
  const { mirror, proxy, tunnels, download, isInstalled } = await setUp();
  expect(await download({ [name]: scheme + proxy })).toBeNull();
  expect([tunnels, isInstalled()]).toEqual([[mirror], true]);
});

test('an https address is asked of HTTPS_PROXY, with its password', async () => {
  const { proxy, tunnels, download, isInstalled } = await setUp();
  // The mirror speaks no TLS, so this also shows a failure.
  expect(await download({ HTTPS_PROXY: `http://user:secret@${proxy}` }, 'https')).toContain('fetch failed');
  expect([tunnels[0], isInstalled()]).toEqual([`Basic ${btoa('user:secret')}`, false]);
});

test('NO_PROXY is respected', async () => {
  const { proxy, tunnels, download } = await setUp();
  expect(await download({ HTTP_PROXY: `http://${proxy}`, NO_PROXY: '127.0.0.1' })).toBeNull();
  expect(tunnels).toEqual([]);
});

test("the route is named without its password, and npm's certificates are used", () => {
  expect(routeInWords({})).toBe('');
  expect(routeInWords({ HTTPS_PROXY: 'user:secret@127.0.0.1:8080' })).toBe(' through the proxy 127.0.0.1:8080');
  expect(downloadEnvironment({ npm_config_cafile: 'company.pem' }).NODE_EXTRA_CA_CERTS).toBe('company.pem');
});
