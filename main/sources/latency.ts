import { readFile, realpath } from 'node:fs/promises';
import { basename } from 'node:path';
import { listPorts } from './ports';

const FTDI_VENDOR_ID = '0403';
const LOW_LATENCY_MS = 2;

async function linuxAdvice(path: string): Promise<string | null> {
  const file = `/sys/class/tty/${basename(await realpath(path))}/device/latency_timer`;
  const latencyMs = Number(await readFile(file, 'utf8'));
  return latencyMs > LOW_LATENCY_MS
    ? `The adapter of ${path} holds bytes for up to ${latencyMs} ms, which adds to measured times. To shorten that: echo 1 | sudo tee ${file}`
    : null;
}

async function ftdiAdvice(path: string, platform: NodeJS.Platform): Promise<string | null> {
  const port = (await listPorts()).find((each) => each.path.toLowerCase() === path.toLowerCase());
  if (port?.vendorId !== FTDI_VENDOR_ID) return null;
  const cure =
    platform === 'win32'
      ? 'If you have not yet, set Latency Timer to 1 in Device Manager, under the port’s Port Settings, Advanced.'
      : 'FirstFix cannot shorten that on this system: allow for it, or use another make of adapter.';
  return `${path} is an FTDI adapter. By default it holds bytes for up to 16 ms, which adds to measured times. ${cure}`;
}

/** What to tell the user of an adapter that may still delay bytes. Null for any other port. */
export function latencyAdvice(path: string, platform: NodeJS.Platform): Promise<string | null> {
  return (platform === 'linux' ? linuxAdvice(path) : ftdiAdvice(path, platform)).catch(() => null);
}
