import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { connect, type AddressInfo } from 'node:net';
import { join, resolve } from 'node:path';
import { zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { downloadElectron, routeInWords } from '../../scripts/runtime/download';
import { sha256 } from '../../src/project/digest';

async function listening(server: Server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}

function selfSigned(folder: string) {
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=mirror -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', `${request} -keyout key.pem -out cert.pem`.split(' '), { cwd: folder, stdio: 'ignore' });
  return { key: readFileSync(join(folder, 'key.pem')), cert: readFileSync(join(folder, 'cert.pem')) };
}

/** Electron's own installer, with a mirror that holds a stand-in for its zip, and a proxy that leads only there. */
async function setUp(scheme = 'http') {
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

  const serve: RequestListener = (_, response) => response.end(zip);
  const mirror = await listening(scheme === 'http' ? createServer(serve) : createTlsServer(selfSigned(folder), serve));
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
  const download = (env: object) =>
    downloadElectron(folder, {
      SystemRoot: process.env.SystemRoot,
      ELECTRON_MIRROR: `${scheme}://${mirror}/`,
      ELECTRON_INSTALL_PLATFORM: 'linux',
      ELECTRON_INSTALL_ARCH: 'x64',
      electron_config_cache: join(folder, 'cache'),
      ...env,
    });
  return { folder, mirror, proxy, tunnels, download, isInstalled: () => existsSync(join(folder, 'dist', 'version')) };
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

const withOpenssl = test.runIf(spawnSync('openssl', ['version']).status === 0);

withOpenssl("HTTPS_PROXY gets its password, and a company's certificate is trusted once npm has it", async () => {
  const { folder, proxy, tunnels, download, isInstalled } = await setUp('https');
  const HTTPS_PROXY = `http://user:secret@${proxy}`;
  expect(await download({ HTTPS_PROXY })).toContain('fetch failed');
  expect(await download({ HTTPS_PROXY, npm_config_cafile: join(folder, 'cert.pem') })).toBeNull();
  expect([tunnels.at(-1), isInstalled()]).toEqual([`Basic ${btoa('user:secret')}`, true]);
});

test('NO_PROXY is respected', async () => {
  const { proxy, tunnels, download } = await setUp();
  expect(await download({ HTTP_PROXY: `http://${proxy}`, NO_PROXY: '127.0.0.1' })).toBeNull();
  expect(tunnels).toEqual([]);
});

test('the route is named without its password', () => {
  expect(routeInWords({})).toBe('');
  expect(routeInWords({ HTTPS_PROXY: 'user:secret@127.0.0.1:8080' })).toBe(' through the proxy 127.0.0.1:8080');
});
