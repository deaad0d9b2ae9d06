import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { startPageServer } from '../../app/browser/server';
import { scratchFolder } from '../support/cli';

/** A server whose workbench echoes what it is sent. */
async function start(port = 0) {
  const folder = scratchFolder();
  const pageFolder = join(folder, 'page');
  mkdirSync(join(pageFolder, 'assets'), { recursive: true });
  writeFileSync(join(folder, 'private.txt'), 'private');
  writeFileSync(join(pageFolder, 'index.html'), '<p>page');
  writeFileSync(join(pageFolder, 'assets/main-A1_b.js'), 'script');
  const peers = { attached: 0 };
  const server = await startPageServer({
    port,
    pageFolder,
    attach(send) {
      peers.attached += 1;
      return { receive: send, detach: () => void (peers.attached -= 1) };
    },
  });
  onTestFinished(() => server.close());
  const url = new URL(server.address);

  async function get(path, headers = {}, method = 'GET') {
    const sent = request({ host: url.hostname, port: url.port, path, headers, method }).end();
    const [response] = await once(sent, 'response');
    const body = (await response.toArray()).join('');
    return { status: response.statusCode, headers: response.headers, body };
  }

  async function connect(path = `/ipc${url.search}`, headers = { Origin: url.origin }) {
    const socket = new WebSocket(`ws://${url.host}${path}`, { headers });
    await once(socket, 'open');
    return socket;
  }

  return { url, peers, get, connect };
}

describe('the page', () => {
  it('is on loopback, behind a token that differs each time', async () => {
    const [first, second] = [await start(), await start()];
    expect(first.url.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[0-9a-f]{48}$/);
    expect(await first.get(`/${first.url.search}`)).toMatchObject({ status: 200, body: '<p>page' });
    for (const path of ['/', '/?token=', '/?token=%E2%82%AC', `/${second.url.search}`]) {
      expect((await first.get(path)).status, path).toBe(403);
    }
  });

  it('may run only its own scripts, but show images from a tile server', async () => {
    const { get, url } = await start();
    const { headers } = await get(`/${url.search}`);
    expect(headers['content-security-policy'].split('; ')).toEqual(
      expect.arrayContaining([
        "default-src 'none'",
        "script-src 'self'",
        "connect-src 'self'",
        "img-src 'self' data: blob: http: https:",
      ]),
    );
    expect(headers['referrer-policy']).toBe('strict-origin');
  });

  it('gets its assets, and no file outside them', async () => {
    const { get } = await start();
    expect(await get('/assets/main-A1_b.js')).toMatchObject({
      body: 'script',
      headers: { 'content-type': 'text/javascript; charset=utf-8' },
    });
    for (const path of [
      '/index.html',
      '/../private.txt',
      '/assets/../../private.txt',
      '/assets/..%2f..%2fprivate.txt',
      '/assets/..\\..\\private.txt',
      '/assets/..',
      '/assets/%',
      '/assets/missing.js',
    ]) {
      expect((await get(path)).status, path).toBe(404);
    }
  });

  it('answers under a loopback name only, on any port of a tunnel', async () => {
    const { get, url } = await start();
    const statusAs = async (Host) => (await get(`/${url.search}`, { Host })).status;
    expect(await statusAs('localhost:9000')).toBe(200);
    expect(await statusAs(`other.invalid:${url.port}`)).toBe(403);
    expect(await statusAs('localhost.other.invalid')).toBe(403);
    expect((await get(`/${url.search}`, {}, 'POST')).status).toBe(405);
  });

  it('names a port that is in use', async () => {
    const { port } = (await start()).url;
    await expect(start(Number(port))).rejects.toThrow(`port ${port}: it is in use`);
  });
});

describe('the WebSocket', () => {
  it('carries messages both ways, and lets go of a page that leaves', async () => {
    const { connect, peers } = await start();
    const socket = await connect();
    socket.send('{"note":"30°"}');
    expect(String((await once(socket, 'message'))[0])).toBe('{"note":"30°"}');
    expect(peers.attached).toBe(1);
    socket.terminate();
    await expect.poll(() => peers.attached).toBe(0);
  });

  it('needs the token, our own origin and a loopback name', async () => {
    const { connect, peers, url } = await start();
    const path = `/ipc${url.search}`;
    for (const attempt of [
      () => connect('/ipc'),
      () => connect('/ipc?token=wrong'),
      () => connect(`/other${url.search}`),
      () => connect(path, {}),
      () => connect(path, { Origin: 'null' }),
      () => connect(path, { Origin: 'http://127.0.0.1:1' }),
      () => connect(path, { Origin: 'http://other.invalid', Host: 'other.invalid' }),
    ]) {
      await expect(attempt()).rejects.toThrow('403');
    }
    expect(peers.attached).toBe(0);
  });

  it('drops a page that sends too much, and serves the next', async () => {
    const { connect } = await start();
    const socket = await connect();
    const closed = new Promise((resolve) => socket.on('error', resolve).on('close', resolve));
    socket.send('x'.repeat(9 * 1024 * 1024));
    await closed;
    expect((await connect()).readyState).toBe(WebSocket.OPEN);
  });
});
