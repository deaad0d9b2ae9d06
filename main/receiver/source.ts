import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../../shared/base/errors';
import type { SourceKind } from '../../shared/link/status';
import { systemClock, type Clock } from '../system/clock';
import { VirtualClock } from '../system/virtual-clock';
import type { Transport } from '../sources/transport';

export interface SourceOptions {
  baud?: number;
  /** Commands will be sent, so the source cannot be a log. */
  forCommands?: boolean;
}

function isDevice(path: string): boolean | null {
  try {
    return statSync(path).isCharacterDevice();
  } catch {
    return null;
  }
}

/** A path that does not exist is a missing port if it looks like one, and else a missing file. */
export function sourceKindOf(
  source: string,
  { baud, forCommands = false }: SourceOptions = {},
): SourceKind {
  if (/^sim:/i.test(source)) return 'simulator';
  // Another kind of address is told how to write this one, and not that no file has its name.
  if (/^(tcp:|[a-z][a-z\d]+:\/\/|(localhost|[\d.]{7,}|\[[\da-f:]+\]):\d+$)/i.test(source))
    return 'tcp';
  if (/^(\\\\\.\\)?COM\d+:?$/i.test(source)) return 'serial';
  const looksLikePort =
    forCommands ||
    baud !== undefined ||
    source.startsWith('/dev/') ||
    /^(tty|pty|cu\.)/.test(basename(source));
  return (isDevice(source) ?? looksLikePort) ? 'serial' : 'log';
}

/** Loads only the code that this kind of source needs. */
export async function transportFor(
  source: string,
  clock: Clock,
  options: SourceOptions = {},
): Promise<Transport> {
  switch (sourceKindOf(source, options)) {
    case 'simulator':
      return (await import('../simulator/transport')).simulatorTransport(source, clock);
    case 'tcp':
      if (/^rfc2217:/i.test(source))
        return new (await import('../sources/rfc2217')).Rfc2217Transport(source);
      return (await import('../sources/tcp')).tcpTransport(source);
    case 'serial':
      return (await import('../sources/serial')).serialTransport(source);
    case 'log':
      if (options.forCommands === true) {
        throw new InputError(
          `${source} is a file, and cannot take commands. Give a serial port, tcp://HOST:PORT or sim:.`,
        );
      }
      return (await import('../sources/replay')).replayTransport(source, clock);
  }
}

interface RunningClock {
  clock: Clock;
  /** Keeps time moving until the work is done. */
  run<Result>(work: Promise<Result>): Promise<Result>;
}

/** Only a simulator or a log can go faster than real time. */
export function clockFor(sources: readonly string[], fast: boolean): RunningClock {
  if (!fast) return { clock: systemClock, run: (work) => work };
  const real = sources.find((source) => ['serial', 'tcp'].includes(sourceKindOf(source)));
  if (real !== undefined)
    throw new InputError(`--fast needs a simulator or a log, and ${real} is neither.`);
  const clock = new VirtualClock();
  return { clock, run: (work) => clock.runUntil(work) };
}
