import { once } from 'node:events';
import { createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/** A server on loopback that lasts as long as the test. */
export async function listen(onClient, host = '127.0.0.1') {
  const clients = new Set();
  const server = createServer({ noDelay: true }, (client) => {
    clients.add(client.on('error', () => undefined));
    onClient(client);
  });
  await once(server.listen(0, host), 'listening');
  onTestFinished(() => {
    server.close();
    for (const client of clients) client.destroy();
  });
  const { port } = server.address();
  return { server, port, address: `tcp://${host}:${port}` };
}

export async function freePort() {
  const { server, port } = await listen(() => undefined);
  await once(server.close(), 'close');
  return port;
}
