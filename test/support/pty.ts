import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { scratchFolder } from './cli';
import { lacksProgram } from './needs';

export const lacksPty = () => lacksProgram('socat');

async function startSocat(addresses: string[], links: string[]) {
  const socat = spawn('socat', addresses, { stdio: ['pipe', 'pipe', 'ignore'] });
  const exited = once(socat, 'exit');
  socat.stdin.on('error', () => undefined);
  const unplug = async () => {
    socat.kill();
    await exited;
  };
  onTestFinished(unplug);
  await expect.poll(() => links.every((link) => existsSync(link))).toBe(true);
  return { socat, unplug };
}

const ptyAt = (path: string) => `pty,raw,echo=0,link=${path}`;

/**
 * A serial port whose far end is the test. Opening a port discards what is waiting in it, so write
 * once the product has it open. To plug it in again after `unplug`, pass the same path.
 */
export async function openPty(path = join(scratchFolder(), 'tty')) {
  const { socat, unplug } = await startSocat([ptyAt(path), 'stdio'], [path]);
  const chunks: Buffer[] = [];
  socat.stdout.on('data', (chunk) => chunks.push(chunk));
  return {
    path,
    unplug,
    write: (bytes: Uint8Array | string) =>
      new Promise<void>((resolve) => socat.stdin.write(bytes, () => resolve())),
    /** All that the product has written to the port. */
    received: () => Buffer.concat(chunks),
  };
}

/** Two serial ports joined by a null-modem cable. */
export async function openPtyPair() {
  const folder = scratchFolder();
  const paths = [join(folder, 'ttyA'), join(folder, 'ttyB')];
  const { unplug } = await startSocat(paths.map(ptyAt), paths);
  return { paths, unplug };
}
