import { BenchError, CancelledError, InputError } from '../../shared/base/errors';
import { hasPosition, trackedCount, type PositionedEpoch } from '../../shared/epoch/epoch';
import { prnOf, type OrbitKind } from '../../shared/families/sirf/orbits';
import { sirf } from '../../shared/families/sirf/sirf';
import type { CommandOutcome } from '../../shared/link/status';
import type { Receiver } from '../receiver/receiver';
import { sleep } from '../system/clock';

/** The records of one answer come closer together than this, also when the ACK comes first. */
const LINGER_MS = 600;

export interface ExchangeOptions {
  signal: AbortSignal;
  /** The rate that a serial server uses, on a link that has none of its own. */
  serverBaud?: number;
}

/** Commands and polls about orbits, which only SiRF's binary protocol has. */
export class Exchange {
  /** The latest fix that was heard during the work. */
  fix: PositionedEpoch | null = null;
  isTracking = false;
  /** What the user should know besides the result, a sentence each. */
  readonly notes: string[] = [];

  constructor(
    private readonly receiver: Receiver,
    private readonly options: ExchangeOptions,
  ) {}

  /** A receiver that speaks NMEA is switched for the work, and back whatever happens. */
  async run<Result>(work: () => Promise<Result>): Promise<Result> {
    const { receiver } = this;
    // Only SiRF speaks OSP.
    if (receiver.requireProtocol() !== 'osp') await receiver.identify(this.options.signal);
    if (receiver.family !== sirf)
      throw new InputError('Only a SiRF receiver’s orbits can be saved and restored.');
    const unsubscribe = receiver.onEpoch.on((epoch) => {
      if (hasPosition(epoch)) this.fix = epoch;
      this.isTracking = trackedCount(epoch.satellites) > 0;
    });
    try {
      return await (receiver.requireProtocol() === 'osp' ? work() : this.byWayOfOsp(work));
    } finally {
      unsubscribe();
    }
  }

  /** Rejects only if the link is lost, or the user stops it. */
  async send(bytes: Uint8Array): Promise<CommandOutcome> {
    const outcome = await this.receiver.send(bytes, { signal: this.options.signal });
    if (outcome.status === 'cancelled') throw new CancelledError();
    if (outcome.status === 'disconnected') throw new BenchError(outcome.detail);
    return outcome;
  }

  wait(durationMs: number): Promise<void> {
    return sleep(this.receiver.clock, durationMs, this.options.signal);
  }

  /** The intact records that the receiver holds, by rising PRN. Null if it does not say. */
  async poll(kind: OrbitKind): Promise<Uint8Array[] | null> {
    const byPrn = new Map<number, Uint8Array>();
    const unsubscribe = this.receiver.onPiece.on(({ direction, piece }) => {
      const record = direction === 'out' && piece.kind !== 'rejected' && kind.recordIn(piece);
      if (record && kind.isIntact(record)) byPrn.set(prnOf(record), record);
    });
    try {
      const { status } = await this.send(kind.poll);
      let count: number;
      do {
        count = byPrn.size;
        await this.wait(LINGER_MS);
      } while (byPrn.size > count);
      if (status !== 'confirmed' && byPrn.size === 0) return null;
      return [...byPrn.values()].sort((a, b) => prnOf(a) - prnOf(b));
    } finally {
      unsubscribe();
    }
  }

  private async byWayOfOsp<Result>(work: () => Promise<Result>): Promise<Result> {
    const { receiver } = this;
    const { baud: ownBaud } = receiver.status;
    const baud = ownBaud ?? this.options.serverBaud;
    if (baud === undefined) {
      throw new InputError(
        `Orbits need OSP, and ${receiver.transport.name} speaks NMEA at a rate that only its server knows. Switch it to OSP first, or give that rate with --baud.`,
      );
    }
    const rateCommands = await this.learnRates();
    const there = await receiver.switchPort({
      protocol: 'osp',
      baud: ownBaud === null ? baud : undefined,
    });
    if (there.status !== 'confirmed') throw new BenchError(`Orbits need OSP. ${there.detail}`);
    try {
      return await work();
    } finally {
      const back = await receiver.switchPort({ protocol: 'nmea', baud });
      if (back.status === 'confirmed') for (const bytes of rateCommands) await receiver.send(bytes);
      this.notes.push(
        back.status === 'confirmed'
          ? 'The receiver was switched to OSP for this, and back to NMEA.'
          : `The receiver was switched to OSP for this, and could not be switched back. ${back.detail}`,
      );
    }
  }

  /** Gives the commands that restore the sentence rates, which the switch back resets. */
  private async learnRates(): Promise<Uint8Array[]> {
    const { receiver } = this;
    const keeper = sirf.newSettingsKeeper?.();
    if (keeper === undefined) return [];
    let epochCount = 0;
    const subscriptions = [
      receiver.onEpoch.on(() => epochCount++),
      receiver.onPiece.on(({ direction, piece }) => {
        if (direction === 'out' && piece.kind !== 'rejected') keeper.push(piece);
      }),
    ];
    const watchMs = keeper.watchRates();
    await this.wait(watchMs).finally(() => subscriptions.forEach((end) => end()));
    // SiRF fixes once or five times a second.
    return keeper.commands('nmea', watchMs / epochCount < 500 ? 200 : 1000);
  }
}
