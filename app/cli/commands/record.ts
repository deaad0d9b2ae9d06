import type { Command } from 'commander';
import { sleep } from '../../../main/system/clock';
import { waitUntil } from '../../../main/system/wait';
import type { Connection } from '../../../main/receiver/connection';
import { Emitter } from '../../../shared/base/emitter';
import { BenchError, InputError } from '../../../shared/base/errors';
import { interruption, print, tell } from '../exit';
import { sessionJson } from './sessions/text';
import { FAMILY_TITLES, type FamilyName } from '../../../shared/families/names';
import { baudOption, examples, familyOption, secondsFrom, type ReceiverFlags } from '../options';

/** Output pauses once an epoch, unless the line is full or damaged. */
const MAX_OVERRUN_MS = 1000;

/** Tells of each change once: the port found, a problem, its end. */
function narrate({ receiver, recording }: Connection): void {
  let lastProblem: string | null = null;
  let hasWarnedOfRollover = false;
  receiver.onMark.on(({ kind, text, cause }) => {
    if (kind === 'port') tell(`Hearing ${text}.`);
    if (kind === 'resumed' || kind === 'link' || cause === 'silence') tell(text);
  });
  receiver.onStatus.on(() => {
    const { problem, state } = receiver.status;
    if (problem !== null && problem !== lastProblem && state !== 'closed') tell(problem);
    lastProblem = problem;
  });
  let toldFamily: FamilyName | null = null;
  receiver.onEpoch.on(() => {
    const { family, isSure } = receiver.identity;
    if (family === null || family === toldFamily) return;
    toldFamily = family;
    tell(`The receiver’s family is ${isSure ? '' : 'probably '}${FAMILY_TITLES[family]}.`);
  });
  receiver.onEpoch.on(() => {
    if (hasWarnedOfRollover || receiver.status.rolloversBehind === 0) return;
    hasWarnedOfRollover = true;
    tell(
      'The receiver’s date is 1,024 weeks behind this computer’s (week rollover). It is logged as sent.',
    );
  });
  let lastStorageProblem: string | null = null;
  const tellRecording = (): void => {
    const problem = recording?.status.problem ?? null;
    if (problem !== lastStorageProblem) tell(problem ?? 'Logging has resumed.');
    lastStorageProblem = problem;
  };
  recording?.onStatus.on(tellRecording);
  tellRecording();
}

async function waitForEnd({ receiver }: Connection, durationS: number): Promise<void> {
  const end = new AbortController();
  interruption().addEventListener('abort', () => end.abort());
  receiver.onStatus.on(() => {
    if (receiver.status.state === 'closed') end.abort();
  });
  let framedByteCount = 0;
  const changed = new Emitter();
  receiver.onPiece.on(({ direction, piece }) => {
    if (direction === 'out') framedByteCount = piece.offset + piece.end - piece.start;
    changed.emit();
  });
  const { clock } = receiver;
  await sleep(clock, durationS * 1000, end.signal).catch(() => undefined);
  // Closing now could cut a good frame in two, and its first part would count as rejected.
  await waitUntil(
    () => receiver.status.state === 'closed' || framedByteCount === receiver.status.bytesReceived,
    { clock, changed, timeoutMs: MAX_OVERRUN_MS },
  );
}

async function record(
  source: string,
  { duration, ...flags }: ReceiverFlags & { duration?: number },
  command: Command,
): Promise<void> {
  const { withConnection } = await import('../with-connection');
  const { sourceKindOf } = await import('../../../main/receiver/source');
  const { describeSummary, SummaryCounter } = await import('../../../shared/epoch/summary');
  if (flags.fast === true && duration === undefined && sourceKindOf(source) === 'simulator') {
    throw new InputError('--fast with a simulator needs --duration, or it would fill the disk.');
  }
  const request = { ...flags, forCommands: false, staysAwake: true };
  await withConnection(command, source, request, async (connection, store) => {
    const { receiver, recording, simulated } = connection;
    const counter = new SummaryCounter();
    receiver.onPiece.on(({ piece }) => counter.countPiece(piece));
    receiver.onEpoch.on((epoch) => counter.countEpoch(epoch));
    const ended = waitForEnd(connection, duration ?? Infinity);
    if (receiver.transport.kind !== 'log')
      tell(`Recording ${source}${simulated ? ' (simulated)' : ''}. Ctrl-C stops.`);
    narrate(connection);
    await ended;
    const { state, problem } = receiver.status;
    const { diagnosis } = receiver;
    await connection.close();

    const id = recording?.sessionId ?? null;
    const storageProblem = recording?.status.problem ?? null;
    if (id === null || storageProblem !== null)
      throw new BenchError(storageProblem ?? 'Nothing could be stored.');
    if (state === 'closed' && counter.summary.frames === 0) {
      await store.sessions.delete(id);
      throw new InputError(problem ?? `${source} holds no NMEA, OSP or UBX frame.`);
    }
    tell(
      `Session ${id}${receiver.isSimulated ? ' (simulated)' : ''}: ${describeSummary(counter.summary)}`,
    );
    print(flags.json === true ? JSON.stringify(sessionJson(store.sessions.get(id))) : String(id));
    if (state === 'closed' && problem !== null) throw new InputError(problem);
    if (counter.summary.frames === 0 && receiver.transport.kind !== 'log')
      throw new BenchError(diagnosis);
  });
}

export function addRecord(program: Command): void {
  program
    .command('record')
    .description('Log a session until the time ends, a replayed log ends or Ctrl-C.')
    .argument('<source>', 'a serial port, tcp://HOST:PORT, rfc2217://HOST:PORT, sim: or a log')
    .addOption(baudOption())
    .addOption(familyOption())
    .option(
      '--duration <seconds>',
      'stop after this long, such as 90, 3m or 8h',
      secondsFrom(0.001, 1e9),
    )
    .option('--fast', 'run a simulator or a log on the virtual clock')
    .option('--json', 'print the session as an object')
    .addHelpText('after', examples('firstfix record /dev/ttyUSB0 --duration 3600'))
    .action(record);
}
