import type { ChildProcess } from 'node:child_process';
import { isatty } from 'node:tty';

// Windows has no signal that one process can send to another: `kill` there ends it on the spot.
// So a parent asks over Node's IPC channel, with the word that process managers use for this.
const STOP_MESSAGE = 'shutdown';

/** For a child that was started with an 'ipc' channel. It closes its logs, then ends by itself. */
export function askToStop(child: ChildProcess): void {
  // Sending fails only when the child has already ended.
  child.send(STOP_MESSAGE, () => undefined);
}

/** Calls `stop` on Ctrl-C, Ctrl-Break, a closed terminal, SIGTERM or a parent's `askToStop`. */
export function onStopRequest(stop: () => void): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGBREAK']) process.on(signal, stop);

  // Node undoes what nohup did to SIGHUP, so go by its other mark: no stream is a terminal.
  // Windows has no nohup, and ends the process a few seconds after its console closes.
  const isUnderNohup = process.platform !== 'win32' && ![0, 1, 2].some((stream) => isatty(stream));
  process.on('SIGHUP', isUnderNohup ? () => undefined : stop);

  process.on('message', (message) => {
    if (message === STOP_MESSAGE) stop();
  });
  process.channel?.unref();
}
