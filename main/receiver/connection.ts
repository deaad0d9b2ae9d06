import type { FamilyName } from '../../shared/families/names';
import type { Clock } from '../system/clock';
import { transportFor, type SourceOptions } from './source';
import type { Recording } from '../store/recording';
import type { Store } from '../store/store';
import { Receiver } from './receiver';

/** An open receiver whose every byte is logged as one session. */
export interface Connection {
  receiver: Receiver;
  /** Null when there is no store. */
  recording: Recording | null;
  /** The source is `sim:`. For a label, ask the receiver, which also knows it behind a port. */
  simulated: boolean;
  /** On the monotonic clock. The session's times count from here. */
  startedAtMs: number;
  /** May be called again, and then only waits for the first call. */
  close(): Promise<void>;
}

interface ConnectOptions extends SourceOptions {
  clock: Clock;
  store: Store | null;
  family?: FamilyName;
}

export async function connect(
  source: string,
  { clock, store, family, ...options }: ConnectOptions,
): Promise<Connection> {
  const transport = await clock.during(transportFor(source, clock, options));
  const receiver = new Receiver(transport, clock, options.baud, family);
  // Transports deliver nothing before `open` has resolved, and one that fails leaves no session.
  await receiver.open();
  const simulated = transport.kind === 'simulator';
  const startedAtMs = clock.monotonicMs();
  const recording =
    store?.startRecording(
      { source: transport.name, sourceKind: transport.kind, simulated, clock: transport.timing },
      clock,
    ) ?? null;
  receiver.onBytes.on(({ direction, bytes, atMs }) =>
    recording?.append({ direction, bytes, atMs: atMs - startedAtMs }),
  );
  receiver.onMark.on((mark) => recording?.mark({ ...mark, atMs: mark.atMs - startedAtMs }));
  receiver.onStatus.on(() => {
    if (receiver.isSimulated) recording?.labelSimulated();
  });
  let closing: Promise<void> | undefined;
  return {
    receiver,
    recording,
    simulated,
    startedAtMs,
    close: () => (closing ??= receiver.close().finally(() => recording?.close())),
  };
}
