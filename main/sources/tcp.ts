import { once } from 'node:events';
import { Socket } from 'node:net';
import { BenchError, codeOf, InputError, messageOf } from '../../shared/base/errors';
import type { Transport } from './transport';

const CONNECT_TIMEOUT_MS = 5000;
/** A pulled network cable closes nothing: only unanswered probes show it. */
const KEEP_ALIVE_MS = 2000;

const CLOSE_TIMEOUT_MS = 250;

function parseAddress(source: string): { host: string; port: number } {
  const [, host, port] = /^tcp:\/\/(\[[^\]]+\]|[^:/\s]+):(\d+)\/?$/i.exec(source) ?? [];
  if (host === undefined || !(Number(port) >= 1 && Number(port) <= 65535)) {
    throw new InputError(
      `"${source}" is not a TCP address: write tcp://HOST:PORT, with a port from 1 to 65535.`,
    );
  }
  return { host: host.replace(/^\[|\]$/g, ''), port: Number(port) };
}

function connectProblem(source: string, error: unknown): string {
  switch (codeOf(error)) {
    case 'ECONNREFUSED':
      return `${source} refused the connection. Check that the serial server is running, and its port number.`;
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return `The host of ${source} was not found. Check its name.`;
    case 'ABORT_ERR':
      return `${source} did not answer in ${CONNECT_TIMEOUT_MS / 1000} s. Check the address and any firewall.`;
    default:
      return `Cannot connect to ${source}: ${messageOf(error)}.`;
  }
}

export function tcpTransport(source: string): Transport {
  const address = parseAddress(source);
  let socket: Socket | null = null;
  return {
    kind: 'tcp',
    name: source,
    can: { write: true, changeBaud: false, controlLines: false },
    async open(listener) {
      // An error is always followed by `close`, which reports it.
      const opening = new Socket().on('error', () => undefined);
      try {
        await once(opening.connect(address), 'connect', {
          signal: AbortSignal.timeout(CONNECT_TIMEOUT_MS),
        });
      } catch (error) {
        opening.destroy();
        throw new BenchError(connectProblem(source, error));
      }
      socket = opening.setNoDelay().setKeepAlive(true, KEEP_ALIVE_MS);
      opening.on('data', (bytes: Buffer) => listener.onBytes(bytes));
      opening.on('close', () => {
        if (socket !== opening) return;
        socket = null;
        listener.onLost(`The connection to ${source} was lost.`);
      });
    },
    write: (bytes) =>
      new Promise((resolve, reject) => {
        const fail = (): void => reject(new BenchError(`The connection to ${source} was lost.`));
        if (socket === null) fail();
        else socket.write(bytes, (error) => (error ? fail() : resolve()));
      }),
    async close() {
      const closing = socket;
      socket = null;
      if (closing === null) return;
      // Dropping a socket with unread bytes resets it, and the far end may then lose the last command.
      closing.removeAllListeners('data').resume().end();
      const signal = AbortSignal.timeout(CLOSE_TIMEOUT_MS);
      await once(closing, 'close', { signal }).catch(() => closing.destroy());
    },
  };
}
