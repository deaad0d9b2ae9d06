import { readSync } from 'node:fs';
import type { SerialPort } from 'serialport';
import { codeOf } from '../../shared/base/errors';

type PolledPort = Extract<SerialPort['port'], { poller: unknown }>;

/** All ports share it, since each read is copied out at once. */
const scratch = new Uint8Array(64 * 1024);

const [READABLE, WRITABLE] = [1, 2];

/** The library watches only for the event that was last asked for, so either could starve the other. */
function watchBothWays({ poller }: PolledPort): void {
  const poll = poller.poll.bind(poller);
  poller.poll = (events = 0) =>
    poll(events | READABLE | (poller.listenerCount('writable') > 0 ? WRITABLE : 0));
}

/** Null once the port is closed or gone. */
function readWaiting({ fd }: PolledPort): Uint8Array | null {
  try {
    const count = fd === null ? 0 : readSync(fd, scratch);
    return count === 0 ? null : scratch.slice(0, count);
  } catch (error) {
    return ['EAGAIN', 'EINTR'].includes(codeOf(error) ?? '') ? new Uint8Array(0) : null;
  }
}

/**
 * Reads on this thread as soon as the port has bytes, until it is closed or gone. The library's
 * stream makes two trips through Node's thread pool for each read, so its stamps would wait for a
 * free core, or behind a slow disk.
 */
export async function readPromptly(
  port: PolledPort,
  onBytes: (bytes: Uint8Array) => void,
): Promise<void> {
  watchBothWays(port);
  while (port.isOpen) {
    const failure = await new Promise((resolve) => port.poller.once('readable', resolve));
    const bytes = readWaiting(port);
    if (bytes !== null && bytes.length > 0) onBytes(bytes);
    if (bytes === null || failure !== null) return;
  }
}
