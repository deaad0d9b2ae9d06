import { DEFAULT_PERIODS_S } from './budget';
import type { Frame, Protocol } from '../../protocol/frame';
import { navigationParameters, osp136, osp152, osp166, psrf103 } from '../../protocol/messages';
import type { SettingsKeeper } from '../family';
import { messageRates, sentenceCode } from './rates';

/** Long enough to hear GSV twice at its usual 5 s. */
const RATE_WATCH_MS = 11_000;
/** The most that OSP 166 takes. */
const MAX_PERIOD = 30;
const FIVE_HERTZ = { periodMs: 200, positionModeBit: 0x04, psrf103Mode: 6 };
/** In OSP 19's position mode. */
const ALMANAC_BASED_BIT = 1;

/** No SiRF message reports the rates, so they are learnt by listening. */
export class SirfSettings implements SettingsKeeper {
  private readonly heard = new Map<string, { atMs: number[]; isChecked: boolean }>();
  private isWatching = false;
  /** From OSP 19. Null until the receiver has answered the poll. */
  private positionMode: number | null = null;

  get isAnswered(): boolean {
    return this.positionMode !== null;
  }

  get givesCoarsePositions(): boolean {
    return ((this.positionMode ?? 0) & ALMANAC_BASED_BIT) !== 0;
  }

  query(protocol: Protocol): Uint8Array | null {
    return protocol === 'osp' ? osp152.encode({}) : null;
  }

  push(frame: Frame): void {
    const { id, atMs, checked } = frame;
    if (id === navigationParameters.id) {
      this.positionMode = navigationParameters.decode(frame)?.positionMode ?? this.positionMode;
    }
    if (!this.isWatching) return;
    const own = this.heard.get(id) ?? { atMs: [], isChecked: checked };
    own.atMs.push(atMs);
    this.heard.set(id, own);
  }

  watchRates(): number {
    this.heard.clear();
    this.isWatching = true;
    return RATE_WATCH_MS;
  }

  commands(protocol: Protocol, epochPeriodMs: number): Uint8Array[] {
    this.isWatching = false;
    // Where no fix message came, "all off" would leave nothing to measure.
    if (!['GGA', 'RMC', 'GLL', '2', '41'].some((id) => this.heard.has(id))) return [];
    const defaults = DEFAULT_PERIODS_S[protocol] ?? {};
    const commands = messageRates(protocol).ids.flatMap((id) => {
      // Above 1 Hz, a period counts fixes.
      const periodS = this.periodOf(id, Math.min(epochPeriodMs, 1000));
      const isChecked = this.heard.get(id)?.isChecked ?? true;
      if (periodS === null || (periodS === (defaults[id] ?? 0) && isChecked)) return [];
      if (protocol === 'osp') return osp166.encode({ targetMid: Number(id), periodS });
      const sentence = sentenceCode(id);
      return psrf103.encode({ sentence, periodS, checksumEnabled: Number(isChecked) });
    });
    const isFiveHertz = epochPeriodMs === FIVE_HERTZ.periodMs;
    const mode = (this.positionMode ?? 0) | (isFiveHertz ? FIVE_HERTZ.positionModeBit : 0);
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
    // Not by the statistics module, whose libraries would slow the start of every export.
    const medianMs = gapsMs.sort((a, b) => a - b)[(gapsMs.length - 1) >> 1];
    return medianMs === undefined ? null : Math.min(Math.round(medianMs / unitMs), MAX_PERIOD);
  }
}
