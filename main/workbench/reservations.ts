import { InputError } from '../../shared/base/errors';
import type { Wiring } from '../../shared/ipc/bench-contract';
import { parseAttenuatorSpec, parsePowerSpec } from '../bench/spec';
import type { BenchWiring } from '../ttff/campaign-bench';
import type { Host } from './host';
import type { Receivers } from './receivers';

interface Claim {
  /** Reads on from "is in use by". */
  purpose: string;
  receiverIds: readonly number[];
  wiring: BenchWiring;
}

/** Contacts nothing. Refuses an instrument that would run a program. */
export function wiringFromPage({ power, attenuator, onOff }: Wiring): BenchWiring {
  return {
    power: power.trim() === '' ? undefined : parsePowerSpec(power, 'page'),
    attenuator: attenuator.trim() === '' ? undefined : parseAttenuatorSpec(attenuator, 'page'),
    onOff: onOff ?? undefined,
  };
}

/** A control line is no instrument of its own: it belongs to its receiver. */
function instrumentNamesOf({ power, attenuator }: BenchWiring): string[] {
  return [power, attenuator].flatMap((spec) =>
    spec === undefined || spec.kind === 'dtr' || spec.kind === 'rts' ? [] : spec.name,
  );
}

/** Keeps receivers and instruments to one measurement at a time, and the machine awake meanwhile. */
export class Reservations {
  /** The purpose that each instrument is in use for, by its name. */
  private readonly instruments = new Map<string, string>();

  constructor(
    private readonly receivers: Receivers,
    private readonly host: Host,
  ) {}

  /** Gives what `begin` gives, and holds on until `follow` has ended. Closing a receiver aborts both. */
  hold<Run>(
    { purpose, receiverIds, wiring }: Claim,
    begin: (signal: AbortSignal) => Promise<Run>,
    follow?: (run: Run, signal: AbortSignal) => Promise<void>,
  ): Promise<Run> {
    const chosen = receiverIds.map((id) => this.receivers.live(id));
    const names = instrumentNamesOf(wiring);
    for (const name of names) {
      const user = this.instruments.get(name);
      if (user !== undefined) throw new InputError(`${name} is in use by ${user}.`);
    }
    // All are checked before any is touched. A command that waits in a queue would delay a reset.
    for (const receiver of chosen.map((live) => live.free())) receiver.cancelCommands();
    const cancelling = new AbortController();
    const { signal } = cancelling;
    // `begin` may throw at once, so nothing is taken before it.
    const begun = begin(signal);
    const letSleep = this.host.keepAwake();
    const ended = begun
      .then(
        (run) => follow?.(run, signal),
        // The caller is told why.
        () => undefined,
      )
      .finally(() => {
        for (const live of chosen) if (live.reservation === reservation) live.reservation = null;
        for (const name of names) this.instruments.delete(name);
        letSleep();
      });
    const reservation = {
      purpose,
      end(): Promise<void> {
        cancelling.abort();
        return ended;
      },
    };
    for (const name of names) this.instruments.set(name, purpose);
    for (const live of chosen) {
      live.reservation = reservation;
      live.restartTimer.clear();
    }
    return begun;
  }
}
