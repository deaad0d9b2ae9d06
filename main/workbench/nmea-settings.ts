import { heardPeriods } from '../../shared/commands/heard-rates';
import { effectOf } from '../../shared/commands/raw';
import type { Periods } from '../../shared/families/family';
import type { MessageCount } from '../../shared/ipc/views';
import type { Receiver } from '../receiver/receiver';

/** The sentence rates and baud rate that a receiver last had in NMEA. A switch back to it resets both. */
export class NmeaSettings {
  baud: number | undefined;
  private heard: Periods = {};
  /** These win, since a long period takes long to hear. */
  private commanded: Periods = {};
  private heardSinceMs: number | null = null;

  constructor(private readonly receiver: Receiver) {
    receiver.onStatus.on(() => {
      if (receiver.status.protocol !== 'nmea') this.heardSinceMs = null;
      else this.heardSinceMs ??= receiver.clock.monotonicMs();
    });
  }

  /** Call it as each command is sent, since any may be the one that leaves NMEA. */
  note(command: Uint8Array, counts: readonly MessageCount[]): void {
    const { family, status, clock } = this.receiver;
    const rates = family.messageRates?.('nmea');
    if (status.protocol === 'nmea' && rates !== undefined) {
      const listenedMs = clock.monotonicMs() - (this.heardSinceMs ?? Infinity);
      this.heard = { ...this.heard, ...heardPeriods(rates, counts, listenedMs) };
      this.baud = status.baud ?? undefined;
    }
    this.commanded = { ...this.commanded, ...rates?.periodsSetBy?.(command) };
    if (effectOf(command).restart !== 'factory') return;
    this.heard = this.commanded = {};
    this.baud = undefined;
  }

  /** To follow the switch. */
  restoringCommands(): Uint8Array[] {
    const rates = this.receiver.family.messageRates?.('nmea');
    if (rates === undefined) return [];
    const periods = { ...this.heard, ...this.commanded };
    const isUsual = (id: string): boolean =>
      [undefined, rates.defaults?.[id] ?? 0].includes(periods[id]);
    return rates.ids.filter((id) => !isUsual(id)).map((id) => rates.command(id, periods));
  }
}
