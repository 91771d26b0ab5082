import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fromReply } from '../../src/ipc/reply';
import { expect, test as base } from './support/test';

const test = base.extend<{ server: { url: string; connections: () => number } }>({
  server: async ({ app: _app }, use) => {
    let connections = 0;
    const server = createServer((_request, response) => {
      response.writeHead(200, { 'Access-Control-Allow-Origin': '*' }).end('reached');
    }).on('connection', () => connections++);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    // The server does answer, so silence below is the app's doing.
    expect(await (await fetch(url)).text()).toBe('reached');
    connections = 0;
    await use({ url, connections: () => connections });
    server.closeAllConnections();
    server.close();
  },
});

test('the page cannot reach a server', async ({ app, server }) => {
  const outcomes = await app.page.evaluate(async (url) => {
    const loads = (element: HTMLElement, attribute: string) =>
      new Promise((resolve) => {
        element.onload = () => resolve('reached');
        element.onerror = () => resolve('refused');
        element.setAttribute(attribute, url);
        document.head.append(element);
      });
    return Promise.all([
      fetch(url).then(
        () => 'reached',
        () => 'refused',
      ),
      loads(new Image(), 'src'),
      loads(document.createElement('script'), 'src'),
      loads(Object.assign(document.createElement('link'), { rel: 'stylesheet' }), 'href'),
      new Promise((resolve) => {
        const socket = new WebSocket(url.replace('http', 'ws'));
        socket.onopen = () => resolve('reached');
        socket.onerror = () => resolve('refused');
      }),
    ]);
  }, server.url);
  expect(outcomes).toEqual(Array(5).fill('refused'));
  expect(server.connections()).toBe(0);
  expect(app.errors.splice(0).join()).toContain('Content Security Policy');
});

test('every session refuses requests, with no help from the content security policy', async ({ app, server }) => {
  const failures = await app.electron.evaluate(
    ({ session }, url) =>
      Promise.all(
        [session.defaultSession, session.fromPartition('another')].map((each) => each.fetch(url).catch(String)),
      ),
    server.url,
  );
  expect(failures).toEqual(Array(2).fill('Error: net::ERR_BLOCKED_BY_CLIENT'));
  expect(server.connections()).toBe(0);
});

test('a request that got past the filter would find no address', async ({ app, server }) => {
  const failure = await app.electron.evaluate(({ session }, url) => {
    const unfiltered = session.fromPartition('unfiltered');
    unfiltered.webRequest.onBeforeRequest(null);
    return unfiltered.fetch(url).catch(String);
  }, server.url);
  expect(failure).toBe('Error: net::ERR_NAME_NOT_RESOLVED');
  expect(server.connections()).toBe(0);
});

test('the page can neither navigate nor open a window', async ({ app, server }) => {
  const prevented = app.electron.evaluate(
    ({ BrowserWindow }) =>
      new Promise((resolve) => {
        const { webContents } = BrowserWindow.getAllWindows()[0];
        webContents.once('will-frame-navigate', (event) => resolve(event.defaultPrevented));
      }),
  );
  expect(await app.page.evaluate((url) => window.open(url), server.url)).toBeNull();
  await app.page.evaluate((url) => location.assign(url), server.url);
  expect(await prevented).toBe(true);
  const addresses = await app.electron.evaluate(({ webContents }) =>
    webContents.getAllWebContents().map((contents) => contents.getURL()),
  );
  expect(addresses).toEqual(['spx://app/index.html']);
  expect(server.connections()).toBe(0);
});

test('the page has the bridge and nothing of Node', async ({ app }) => {
  const exposed = await app.page.evaluate(() => ({
    node: ['require', 'process', 'Buffer', 'module'].filter((name) => name in window),
    bridge: Object.keys(window.spx).sort(),
  }));
  expect(exposed).toEqual({ node: [], bridge: ['call', 'dropFile', 'listen'] });
  // The bridge itself shows that the context is isolated: Electron exposes none otherwise.
  const { pid, sandboxed } = await app.electron.evaluate(({ app, BrowserWindow }) => {
    const pid = BrowserWindow.getAllWindows()[0].webContents.getOSProcessId();
    return { pid, sandboxed: app.getAppMetrics().find((metric) => metric.pid === pid)?.sandboxed };
  });
  if (process.platform === 'linux') expect(readFileSync(`/proc/${pid}/cmdline`, 'utf8')).toContain('--enable-sandbox');
  else expect(sandboxed).toBe(true);
  expect(await app.page.evaluate(() => Notification.requestPermission())).toBe('denied');
});

test('the protocol serves the page and no other file', async ({ app }) => {
  const statuses = await app.electron.evaluate(({ net }) =>
    Promise.all(
      ['spx://app/index.html', 'spx://app/..%2fmain%2findex.js', 'spx://app/missing.js'].map(
        async (url) => (await net.fetch(url)).status,
      ),
    ),
  );
  expect(statuses).toEqual([200, 404, 404]);
});

test('calls are checked against the contract', async ({ app }) => {
  const send = async (name: string, input?: object) =>
    fromReply(await app.page.evaluate((sent) => window.spx.call(sent.name, sent.input), { name, input }));
  await expect(send('toString')).rejects.toThrow('There is no call named toString.');
  await expect(send('settings.set', { theme: 'pink' })).rejects.toMatchObject({
    name: 'InputError',
    problems: [{ path: 'theme' }],
  });
  await expect(app.call('project.open', { handle: app.path('trial.spx') })).rejects.toMatchObject({
    problems: [{ path: 'handle' }],
  });
  await expect(app.call('project.open', { handle: crypto.randomUUID() })).rejects.toThrow('has not been chosen');
});
