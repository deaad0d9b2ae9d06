import { createServer, isIPv6, type Socket } from 'node:net';
import { BenchError, codeOf, messageOf } from '../../shared/base/errors';
import { every, systemClock } from '../system/clock';
import type { SimulatorTransport } from './transport';

const REPLUG_CHECK_MS = 100;
/** A reader that is this far behind loses bytes, as it would on a real line. */
const MAX_UNREAD_BYTES = 65_536;

/** The simulator on a port, for other programs. */
export interface Offer {
  address: string;
  /** Resolves with the cause if the port is lost. */
  lost: Promise<string>;
  close(): Promise<void>;
}

interface Cable {
  isPlugged(): boolean;
  receive(bytes: Uint8Array): void;
  close(): Promise<void>;
}

/** Powers the simulator up, and plugs it in again after each simulated unplugging. */
function plugIn(
  simulator: SimulatorTransport,
  onBytes: (bytes: Uint8Array) => void,
  onUnplugged?: () => void,
): Cable {
  let isPlugged = false;
  const onLost = (): void => {
    isPlugged = false;
    onUnplugged?.();
  };
  const plug = (): void => {
    if (isPlugged) return;
    simulator.open({ onBytes, onLost, onEnd: onLost }, null).then(() => (isPlugged = true), onLost);
  };
  plug();
  const stopPlugging = every(systemClock, REPLUG_CHECK_MS, plug);
  return {
    isPlugged: () => isPlugged,
    receive(bytes) {
      if (isPlugged) simulator.l50.receive(bytes);
    },
    close() {
      stopPlugging();
      return simulator.close();
    },
  };
}

/** Every client hears the one receiver, and may command it. Port 0 takes any free port. */
export async function offerOnTcp(
  simulator: SimulatorTransport,
  host: string,
  port: number,
): Promise<Offer> {
  const clients = new Set<Socket>();
  const dropClients = (): void => clients.forEach((client) => client.destroy());
  const server = createServer({ noDelay: true, allowHalfOpen: true });
  await new Promise<void>((resolve, reject) => {
    server.on('error', (error) => {
      const cause =
        codeOf(error) === 'EADDRINUSE' ? 'another program is using it' : messageOf(error);
      reject(new BenchError(`Cannot listen on port ${port} of ${host}: ${cause}.`));
    });
    server.listen(port, host, resolve);
  });

  const broadcast = (bytes: Uint8Array): void => {
    for (const client of clients) if (client.writableLength < MAX_UNREAD_BYTES) client.write(bytes);
  };
  const cable = plugIn(simulator, broadcast, dropClients);
  server.on('connection', (client) => {
    clients.add(client);
    client.on('data', (bytes: Buffer) => cable.receive(bytes));
    client.on('error', () => client.destroy()).on('close', () => clients.delete(client));
    if (!cable.isPlugged()) client.destroy();
  });

  const bound = server.address();
  const boundPort = typeof bound === 'object' && bound !== null ? bound.port : port;
  return {
    address: `tcp://${isIPv6(host) ? `[${host}]` : host}:${boundPort}`,
    lost: new Promise((resolve) => server.on('error', (error) => resolve(messageOf(error)))),
    close() {
      server.close();
      dropClients();
      return cable.close();
    },
  };
}

/** The port follows the simulated receiver's baud rate. */
export async function offerOnSerial(simulator: SimulatorTransport, path: string): Promise<Offer> {
  const port = (await import('../sources/serial')).serialTransport(path);
  let cable: Cable | null = null;
  let onLost: (cause: string) => void = () => undefined;
  const lost = new Promise<string>((resolve) => (onLost = resolve));
  let portBaud = simulator.sentBaud;
  await port.open(
    { onBytes: (bytes) => cable?.receive(bytes), onLost, onEnd: () => undefined },
    portBaud,
  );

  let writing = Promise.resolve();
  let unwrittenBytes = 0;
  const write = async (bytes: Uint8Array, baud: number): Promise<void> => {
    if (baud !== portBaud) await port.setBaud?.(baud);
    portBaud = baud;
    await port.write(bytes);
    unwrittenBytes -= bytes.length;
  };
  cable = plugIn(simulator, (bytes) => {
    if (unwrittenBytes > MAX_UNREAD_BYTES) return;
    unwrittenBytes += bytes.length;
    const baud = simulator.sentBaud;
    writing = writing
      .then(() => write(bytes, baud))
      .catch((error: unknown) => onLost(messageOf(error)));
  });
  return {
    address: path,
    lost,
    async close() {
      await cable.close();
      await port.close();
    },
  };
}
