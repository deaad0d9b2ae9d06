import { asciiIfJson } from '../../shared/base/ascii-json';
import { escapeControlCodes } from '../../shared/base/control-codes';
import { onStopRequest } from '../stop-requests';

export const EXIT = {
  done: 0,
  limitMissed: 1,
  badInput: 2,
  benchFailure: 3,
  inconclusive: 4,
} as const;

/** Prints a result. Names and texts in it may come from anyone's file or receiver. */
export function print(line: string): void {
  process.stdout.write(`${escapeControlCodes(asciiIfJson(line))}\n`);
}

/** Progress and warnings go to standard error, so that standard output holds only data. */
export function tell(line: string): void {
  process.stderr.write(`${escapeControlCodes(line)}\n`);
}

/** Aborts on Ctrl-C or a request to end, so that the command can close what it has open. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  onStopRequest(() => controller.abort());
  return controller.signal;
}
