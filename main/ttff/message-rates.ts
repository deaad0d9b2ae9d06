import { DEFAULT_PERIODS_S } from '../../shared/commands/budget';
import type { Frame, Protocol } from '../../shared/protocol/frame';
import { osp136, osp166, psrf103, RATE_SENTENCES } from '../../shared/protocol/messages';
import { percentileOf } from '../../shared/statistics/percentile';

/** Long enough to hear GSV twice at its usual 5 s. */
export const RATE_WATCH_MS = 11_000;
/** Those that come at a set rate. The others answer a poll or tell of an event. */
const PERIODIC_IDS = {
  nmea: Object.values(RATE_SENTENCES),
  osp: ['2', '4', '7', '9', '27', '28', '30', '41', '50', '52'],
};
/** The most that OSP 166 takes. */
const MAX_PERIOD = 30;
const FIVE_HERTZ = { periodMs: 200, positionModeBit: 0x04, psrf103Mode: 6 };

/** No message reports the rates, so they are learnt by listening. */
export class MessageRates {
  private readonly heard = new Map<string, { atMs: number[]; isChecked: boolean }>();

  get hasFixMessage(): boolean {
    return ['GGA', 'RMC', 'GLL', '2', '41'].some((id) => this.heard.has(id));
  }

  push({ id, atMs, checked }: Frame): void {
    const own = this.heard.get(id) ?? { atMs: [], isChecked: checked };
    own.atMs.push(atMs);
    this.heard.set(id, own);
  }

  /** What takes a receiver from its factory settings to these rates and this OSP position mode. */
  commands(protocol: Protocol, epochPeriodMs: number, positionMode: number): Uint8Array[] {
    const defaults: Readonly<Record<string, number>> = DEFAULT_PERIODS_S[protocol];
    const commands = PERIODIC_IDS[protocol].flatMap((id) => {
      // Above 1 Hz, a period counts fixes.
      const periodS = this.periodOf(id, Math.min(epochPeriodMs, 1000));
      const isChecked = this.heard.get(id)?.isChecked ?? true;
      if (periodS === null || (periodS === (defaults[id] ?? 0) && isChecked)) return [];
      if (protocol === 'osp') return osp166.encode({ targetMid: Number(id), periodS });
      const sentence = Number(Object.entries(RATE_SENTENCES).find(([, own]) => own === id)?.[0]);
      return psrf103.encode({ sentence, periodS, checksumEnabled: Number(isChecked) });
    });
    const isFiveHertz = epochPeriodMs === FIVE_HERTZ.periodMs;
    const mode = positionMode | (isFiveHertz ? FIVE_HERTZ.positionModeBit : 0);
    if (protocol === 'osp' && mode !== 0) commands.push(osp136.encode({ positionMode: mode }));
    if (protocol === 'nmea' && isFiveHertz) {
      commands.push(
        psrf103.encode({ mode: FIVE_HERTZ.psrf103Mode, periodS: 0, checksumEnabled: 0 }),
      );
    }
    return commands;
  }

  /** 0 for a message that never came, null for one that came too seldom to tell. */
  private periodOf(id: string, unitMs: number): number | null {
    const atMs = this.heard.get(id)?.atMs;
    if (atMs === undefined) return 0;
    // GSV and raw measurements come several to an epoch: only the first of each burst counts.
    const burstsMs = atMs.filter(
      (own, index) => own - (atMs[index - 1] ?? -Infinity) >= unitMs / 2,
    );
    const gapsMs = burstsMs.slice(1).map((own, index) => own - (burstsMs[index] ?? own));
    const medianMs = percentileOf(gapsMs, 50);
    return medianMs === null ? null : Math.min(Math.round(medianMs / unitMs), MAX_PERIOD);
  }
}
