import { ospPacket, sentenceBytes } from './wire-bytes';

// A receiver that follows a script. It imports nothing of the product, so it shares no mistake
// with the decoder or the simulator.

/** `2d` uses three satellites, and `flat` is 2D with four. */
export type Fix = 'none' | '2d' | 'flat' | '3d' | 'coarse' | 'deadReckoning' | 'far';

/** What it does with one reset. Times count from the reset's arrival. */
export interface Start {
  /** When the first epoch with a 3D fix begins. Never, if left out. */
  fixMs?: number;
  /** Epochs as `[atMs, fix]`, sent before the restart as if they had been in a buffer. */
  stale?: [number, Fix][];
  /** Only the first message of the last stale epoch gets out, and half of the second. */
  cutsStale?: boolean;
  /** When it announces the restart. Null for never. */
  okToSendMs?: number | null;
  /** No epoch comes before this. */
  quietMs?: number;
  /** What the epochs before the fix hold. */
  before?: Fix;
  /** Epochs that differ from `before`, as `[fromMs, untilMs, fix]`. */
  phases?: [number, number, Fix][];
  /** It restarts again at this time, by itself, and then does as that start says. */
  again?: [number, Start];
  reaction?: 'ignore' | 'refuse' | 'hang';
}

export interface Script {
  protocol: 'nmea' | 'osp';
  /** In turn; the last one repeats. */
  starts: Start[];
  initial?: Fix;
  periodMs?: number;
  periodicOkToSend?: boolean;
  /** Every epoch bears the same time. */
  frozenClock?: boolean;
  version?: string;
  gsaFirst?: boolean;
  /** GSA is in every nth epoch, counted from the start. */
  gsaEvery?: number;
}

export interface Host {
  nowMs(): number;
  after(delayMs: number, action: () => void): () => void;
  emit(bytes: Buffer): void;
}

export const PLACE = { latitudeDeg: 48.1173, longitudeDeg: 11.5, altitudeMslM: 545 };

function nmeaEpoch(fix: Fix, atMs: number) {
  const time = new Date(43_200_000 + atMs).toISOString().slice(11, 23).replaceAll(':', '');
  const place = fix === 'none' ? ',,,' : `${fix === 'far' ? 4808 : 4807}.0380,N,01130.0000,E`;
  const quality = { none: 0, deadReckoning: 6 }[fix] ?? 1;
  const used = { none: 0, '2d': 3, flat: 4 }[fix] ?? 7;
  const mode = { none: 'N', deadReckoning: 'E', coarse: 'R' }[fix] ?? 'A';
  return [
    sentenceBytes(`GPGGA,${time},${place},${quality},0${used},1.2,545.0,M,47.0,M,,`),
    sentenceBytes(`GPGSA,A,${{ none: 1, '2d': 2, flat: 2 }[fix] ?? 3},,,,,,,,,,,,,2.0,1.2,1.6`),
    sentenceBytes(`GPRMC,${time},${fix === 'none' ? 'V' : 'A'},${place},0.0,0.0,010126,,,${mode}`),
  ];
}

function ospEpoch(fix: Fix, atMs: number) {
  const payload = Buffer.alloc(91);
  payload[0] = 41;
  payload.writeUInt16BE({ none: 0, '2d': 3, flat: 3, coarse: 1, deadReckoning: 7 }[fix] ?? 4, 3);
  payload.writeUInt16BE(2399, 5);
  payload.writeUInt32BE(100_000_000 + Math.round(atMs), 7);
  payload.writeInt32BE(Math.round((PLACE.latitudeDeg + (fix === 'far' ? 1 / 60 : 0)) * 1e7), 23);
  payload.writeInt32BE(PLACE.longitudeDeg * 1e7, 27);
  payload.writeInt32BE(PLACE.altitudeMslM * 100, 35);
  payload[88] = { none: 0, '2d': 3, flat: 4 }[fix] ?? 7;
  payload[89] = 6;
  return [ospPacket(payload), ospPacket([9, 0, 0, 0, 0, 0, 0, 0, 0])];
}

function ownTtff(ttffMs: number) {
  const payload = Buffer.alloc(39);
  payload.set([225, 6]);
  payload.writeUInt16BE(Math.floor(ttffMs / 100), 2);
  return ospPacket(payload);
}

export class ScriptedReceiver {
  /** Each reset as it arrived, and how long after it the first true fix really went out. */
  readonly resets: { atMs: number; code: number; ttffMs: number | null }[] = [];
  protocol: Script['protocol'];
  private input = Buffer.alloc(0);
  private epochCount = 0;
  private deafUntilMs = -Infinity;
  private timers: (() => void)[] = [];
  private readonly script: Script;
  private readonly host: Host;

  constructor(script: Script, host: Host) {
    this.script = script;
    this.host = host;
    this.protocol = script.protocol;
    this.stream(host.nowMs() + 100, () => script.initial ?? '3d');
  }

  stop() {
    for (const cancel of this.timers.splice(0)) cancel();
  }

  /** It hears nothing until the start announces itself. */
  cyclePower(start: Start & { okToSendMs: number }) {
    const atMs = this.host.nowMs();
    this.deafUntilMs = atMs + start.okToSendMs;
    this.restart(start, { atMs, code: 0, ttffMs: null });
  }

  loseSignal() {
    this.restart({ okToSendMs: null }, { atMs: this.host.nowMs(), code: 0, ttffMs: null });
  }

  /** Takes the script's next start without a command: power or signal has come back. */
  comeBack() {
    this.reset(0);
  }

  receive(bytes: Uint8Array) {
    this.input = Buffer.concat([this.input, bytes]);
    const text = this.input.toString('latin1');
    if (!text.endsWith('\r\n') && !text.endsWith('\xb0\xb3')) return;
    const { input, script } = this;
    this.input = Buffer.alloc(0);
    if (this.protocol === 'osp') {
      if (input[4] === 128) this.reset(input[28]);
      if (input[4] === 132 && script.version)
        this.host.emit(ospPacket([6, ...Buffer.from(script.version), 0]));
    } else if (text.startsWith('$PSRF101')) {
      this.reset(Number(/(\d+)\*/.exec(text)[1]));
    } else if (text.startsWith('$PSRF100,0')) {
      this.protocol = 'osp';
    } else if (text.startsWith('$PSRF125') && script.version) {
      this.host.emit(sentenceBytes(`PSRF195,${script.version}`));
    }
  }

  private at(atMs: number, action: () => void) {
    this.timers.push(this.host.after(atMs - this.host.nowMs(), action));
  }

  private epoch(fix: Fix) {
    const { frozenClock, gsaFirst, gsaEvery = 1 } = this.script;
    const atMs = frozenClock ? 0 : this.host.nowMs();
    if (this.protocol === 'osp') return ospEpoch(fix, atMs);
    const [gga, gsa, rmc] = nmeaEpoch(fix, atMs);
    if (this.epochCount++ % gsaEvery !== 0) return [gga, rmc];
    return gsaFirst ? [gsa, gga, rmc] : [gga, gsa, rmc];
  }

  okToSend() {
    this.host.emit(this.protocol === 'osp' ? ospPacket([18, 1]) : sentenceBytes('PSRF150,1'));
  }

  private stream(atMs: number, fixAt: (atMs: number) => Fix) {
    this.at(atMs, () => {
      this.host.emit(Buffer.concat(this.epoch(fixAt(atMs))));
      if (this.script.periodicOkToSend) this.okToSend();
      this.stream(atMs + (this.script.periodMs ?? 1000), fixAt);
    });
  }

  private reset(code: number) {
    const { script, host } = this;
    const start = script.starts[Math.min(this.resets.length, script.starts.length - 1)];
    const record = { atMs: host.nowMs(), code, ttffMs: null };
    this.resets.push(record);
    if (record.atMs < this.deafUntilMs) return;
    if (this.protocol === 'osp')
      host.emit(ospPacket([start.reaction === 'refuse' ? 12 : 11, 128, 0]));
    if (start.reaction !== 'ignore' && start.reaction !== 'refuse') this.restart(start, record);
  }

  private restart(start: Start, record: ScriptedReceiver['resets'][number]) {
    const { script, host } = this;
    this.stop();
    this.epochCount = 0;
    if (start.again !== undefined) {
      const [delayMs, next] = start.again;
      const atMs = record.atMs + delayMs;
      this.at(atMs, () => this.restart(next, { ...record, atMs }));
    }
    const { stale = [], okToSendMs = (stale.at(-1)?.[0] ?? 0) + 100, fixMs = Infinity } = start;
    for (const [index, [delayMs, fix]] of stale.entries()) {
      this.at(record.atMs + delayMs, () => {
        const [first, second, ...rest] = this.epoch(fix);
        const isCut = start.cutsStale && index === stale.length - 1;
        host.emit(Buffer.concat(isCut ? [first, second.subarray(0, 9)] : [first, second, ...rest]));
      });
    }
    if (start.reaction === 'hang') return;

    const backMs = okToSendMs ?? stale.at(-1)?.[0] ?? 0;
    this.at(record.atMs + backMs, () => {
      if (record.code === 8) this.protocol = 'nmea';
      if (okToSendMs !== null) this.okToSend();
    });
    // The epochs fall on a grid through the moment of the fix.
    const periodMs = script.periodMs ?? 1000;
    const fromMs = Math.min(fixMs, start.quietMs ?? backMs + 50);
    const firstMs = fixMs === Infinity ? fromMs : fromMs + ((fixMs - fromMs) % periodMs);
    this.stream(record.atMs + firstMs, (atMs) => {
      const sinceMs = atMs - record.atMs;
      const phase = start.phases?.find(([from, until]) => sinceMs >= from && sinceMs < until);
      if (sinceMs < fixMs - 1) return phase?.[2] ?? start.before ?? 'none';
      if (record.ttffMs === null && this.protocol === 'osp') {
        this.at(atMs + 300, () => host.emit(ownTtff(fixMs)));
      }
      record.ttffMs ??= host.nowMs() - record.atMs;
      return '3d';
    });
  }
}

export const realTime = {
  nowMs: () => performance.now(),
  after(delayMs: number, action: () => void) {
    const timer = setTimeout(action, Math.max(0, delayMs));
    return () => clearTimeout(timer);
  },
};
