import { ChecksumMender } from '../../../../../main/logs/checksum-mender';
import { openLog } from '../../../../../main/logs/log-file';
import { CLOCK_NOTES, scanStarts } from '../../../../../main/ttff/scan-log';
import { InputError } from '../../../../../shared/base/errors';
import { formatElapsed } from '../../../../../shared/base/format';
import { checksumNotes } from '../../../../../shared/epoch/checksum-tally';
import { SummaryCounter } from '../../../../../shared/epoch/summary';
import type { ClockKind, TimedBytes } from '../../../../../shared/link/session';
import { Framer } from '../../../../../shared/protocol/framer';
import { formatSeconds } from '../../../../../shared/ttff/format';
import { ORIGIN_NAMES, type ScannedStart } from '../../../../../shared/ttff/measure/scan';
import { snakeCase, toPublicNames, type JsonObject } from '../../../../../shared/ttff/public-names';
import { print, tell } from '../../../exit';
import type { SessionName } from '../../../options';
import { alignColumns } from '../../../table';
import { withLibrary } from '../library';
import { planOfFlags } from '../plan-of-flags';
import { formatResult } from '../text';

/** Every other flag says what counts as a fix. */
export interface ScanOptions extends JsonObject {
  session?: SessionName;
  json?: boolean;
  acceptChecksums?: string[];
}

interface Scan {
  input: string;
  clock: ClockKind;
  /** Null for a log, which does not say. */
  simulated: boolean | null;
  starts: ScannedStart[];
}

function resultOf(start: ScannedStart): string {
  if (start.noFixForMs !== null) return `no fix in ${formatSeconds(start.noFixForMs)}`;
  return (start.lowerBound ? 'at least ' : '') + formatResult(start);
}

function startTable(starts: readonly ScannedStart[]): string {
  const rows = starts.map((start) => [
    String(start.number),
    formatElapsed(start.atMs),
    start.start ?? 'unknown',
    resultOf(start),
    start.resolutionMs === null ? '' : formatSeconds(start.resolutionMs),
    start.receiverTtffMs === null ? '' : formatSeconds(start.receiverTtffMs),
    ORIGIN_NAMES[start.origin],
    start.note ?? '',
  ]);
  const head = ['START', 'AT', 'KIND', 'TTFF', 'RESOLUTION', 'RECEIVER’S', 'COUNTED FROM', 'NOTE'];
  return alignColumns([head, ...rows], [0, 1, 3, 4, 5]);
}

function printScan({ input, clock, simulated, starts }: Scan, asJson: boolean): void {
  const clockLine = `Clock: ${CLOCK_NOTES[clock]}.${simulated === true ? ' The data is simulated.' : ''}`;
  if (asJson) {
    tell(clockLine);
    print(JSON.stringify(toPublicNames({ input, clock: snakeCase(clock), simulated, starts })));
    return;
  }
  const none = `No start in ${input}: no reset command, no start-up message, and no search for a first fix.`;
  print(`${clockLine}\n${starts.length === 0 ? none : startTable(starts)}`);
}

/** A scan prints no summary, yet a kind of sentence that is always rejected can change its result. */
async function* checked(
  chunks: AsyncIterable<TimedBytes> | Iterable<TimedBytes>,
  acceptChecksums?: string[],
): AsyncIterable<TimedBytes> {
  const mender = new ChecksumMender(acceptChecksums);
  const counter = new SummaryCounter();
  const framer = new Framer((piece) => counter.countPiece(piece));
  for await (const read of chunks) {
    const chunk = mender.mend(read);
    if (chunk.direction === 'out') framer.push(chunk.bytes);
    yield chunk;
  }
  for (const note of [...checksumNotes(counter.summary), ...mender.notes]) tell(note);
}

export async function scan(
  path: string | undefined,
  { session, json = false, acceptChecksums, ...flags }: ScanOptions,
  databasePath?: string,
): Promise<void> {
  const { fix, reference } = await planOfFlags({ ...flags, start: 'cold', trials: 1 });
  if (path !== undefined && session === undefined) {
    const log = await openLog(path, undefined, acceptChecksums);
    const starts = await scanStarts(log.name, checked(log.timedChunks()), fix, reference).finally(
      () => log.close(),
    );
    for (const note of log.notes) tell(note);
    printScan(
      { input: log.name, clock: log.clock, simulated: log.simulated || null, starts },
      json,
    );
  } else if (path === undefined && session !== undefined) {
    await withLibrary(databasePath, async ({ store: { sessions } }) => {
      const sessionId = sessions.idOf(session);
      const { clock, simulated } = sessions.get(sessionId);
      const input = `session ${sessionId}`;
      const starts = await scanStarts(
        input,
        checked(sessions.read(sessionId), acceptChecksums),
        fix,
        reference,
        sessions.marks(sessionId),
      );
      printScan({ input, clock, simulated, starts }, json);
    });
  } else {
    throw new InputError('Give either a log or --session ID.');
  }
}
