import { isatty } from 'node:tty';

export const EXIT = {
  done: 0,
  limitMissed: 1,
  badInput: 2,
  benchFailure: 3,
  inconclusive: 4,
} as const;

/** Progress and warnings go to standard error, so that standard output holds only data. */
export function tell(line: string): void {
  process.stderr.write(`${line}\n`);
}

/** Aborts on Ctrl-C or a request to end, so that the command can close what it has open. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  // Node undoes what nohup did to the signal, so go by its other mark: no stream is a terminal.
  const hasTerminal = [0, 1, 2].some((descriptor) => isatty(descriptor));
  process.on('SIGINT', abort).on('SIGTERM', abort);
  process.on('SIGHUP', hasTerminal ? abort : () => undefined);
  return controller.signal;
}
