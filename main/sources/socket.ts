import { once } from 'node:events';
import { Socket } from 'node:net';
import { BenchError, codeOf, InputError, messageOf } from '../../shared/base/errors';

const CONNECT_TIMEOUT_MS = 5000;
/** A pulled network cable closes nothing: only unanswered probes show it. */
const KEEP_ALIVE_MS = 2000;
const CLOSE_TIMEOUT_MS = 250;

export interface Address {
  host: string;
  port: number;
}

/** Reads `SCHEME://HOST:PORT`. */
export function parseAddress(source: string): Address {
  const [, host, port] =
    /^(?:tcp|telnet|rfc2217):\/\/(\[[^\]]+\]|[^:/\s]+):(\d+)\/?$/i.exec(source) ?? [];
  if (host === undefined || !(Number(port) >= 1 && Number(port) <= 65535)) {
    throw new InputError(
      `"${source}" is not a TCP address: write tcp://HOST:PORT or rfc2217://HOST:PORT, with a port from 1 to 65535. An IPv6 address goes in brackets.`,
    );
  }
  return { host: host.replace(/^\[|\]$/g, ''), port: Number(port) };
}

function connectProblem(name: string, error: unknown): string {
  switch (codeOf(error)) {
    case 'ECONNREFUSED':
      return `${name} refused the connection. Check that the server is running, and its port number.`;
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return `The host of ${name} was not found. Check its name.`;
    case 'ABORT_ERR':
      return `${name} did not answer in ${CONNECT_TIMEOUT_MS / 1000} s. Check the address and any firewall.`;
    default:
      // The error for a host with several addresses has only a code.
      return `Cannot connect to ${name}: ${messageOf(error) || String(codeOf(error))}.`;
  }
}

export function lostConnection(name: string): string {
  return `The connection to ${name} was lost.`;
}

/** Rejects with a `BenchError` that says `name`, the cause and the cure. */
export async function dial(name: string, address: Address): Promise<Socket> {
  // An error is always followed by `close`, which reports it.
  const socket = new Socket().on('error', () => undefined);
  try {
    // A name such as localhost has an IPv4 and an IPv6 address, and a server may listen on only one.
    await once(socket.connect({ ...address, autoSelectFamily: true }), 'connect', {
      signal: AbortSignal.timeout(CONNECT_TIMEOUT_MS),
    });
  } catch (error) {
    socket.destroy();
    throw new BenchError(connectProblem(name, error));
  }
  return socket.setNoDelay().setKeepAlive(true, KEEP_ALIVE_MS);
}

export function writeTo(name: string, socket: Socket | null, bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new BenchError(lostConnection(name)));
    if (socket === null) fail();
    else socket.write(bytes, (error) => (error ? fail() : resolve()));
  });
}

export async function hangUp(socket: Socket | null): Promise<void> {
  if (socket === null || socket.destroyed) return;
  // Dropping a socket with unread bytes resets it, and the far end may then lose the last command.
  socket.removeAllListeners('data').resume().end();
  const signal = AbortSignal.timeout(CLOSE_TIMEOUT_MS);
  await once(socket, 'close', { signal }).catch(() => socket.destroy());
}
