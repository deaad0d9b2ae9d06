import { execFileSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { serialTransport } from '../../../main/sources/serial';
import { scratchFolder } from '../../support/cli';
import { lacksPty, openPty } from '../../support/pty';

async function openPort() {
  const pty = await openPty();
  const transport = serialTransport(pty.path);
  const [chunks, losses] = [[], []];
  await transport.open(
    { onBytes: (bytes) => chunks.push(bytes), onLost: (cause) => losses.push(cause) },
    115200,
  );
  onTestFinished(() => transport.close());
  return { pty, transport, losses, heard: () => Buffer.concat(chunks) };
}

describe.skipIf(process.platform !== 'linux' || lacksPty())('a serial port on Linux', () => {
  test('is heard while every thread of the pool waits, as on a slow disk', async () => {
    const { pty, heard } = await openPort();
    const fifo = join(scratchFolder(), 'fifo');
    execFileSync('mkfifo', [fifo]);
    const waits = Array.from({ length: 16 }, () => open(fifo, 'r'));
    try {
      await pty.write('$GP');
      await expect.poll(() => String(heard())).toBe('$GP');
    } finally {
      const writer = openSync(fifo, 'r+');
      for (const handle of await Promise.all(waits)) await handle.close();
      closeSync(writer);
    }
  });

  test('carries more than its buffers hold both ways at once', async () => {
    const { pty, transport, heard } = await openPort();
    const bytes = Buffer.from(Array.from({ length: 300_000 }, (_, n) => n % 251));
    await Promise.all([pty.write(bytes), transport.write(bytes)]);
    await expect
      .poll(() => [heard().equals(bytes), pty.received().equals(bytes)])
      .toEqual([true, true]);
  });

  test('is lost once when it is unplugged, and never by its own closing', async () => {
    const [closed, unplugged] = [await openPort(), await openPort()];
    await closed.transport.close();
    await unplugged.pty.unplug();
    await expect.poll(() => unplugged.losses).toEqual([`${unplugged.pty.path} was unplugged.`]);
    expect(closed.losses).toEqual([]);
  });
});
