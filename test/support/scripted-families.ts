import { sentenceBytes, ubxFrame } from './wire-bytes';

// Receivers of the other families, scripted byte by byte. They import nothing of the product, so
// they share no mistake with it or its simulator.

interface Host {
  nowMs(): number;
  after(delayMs: number, action: () => void): () => void;
  emit(bytes: Uint8Array, baud: number): void;
}

export interface FamilyScript {
  model: keyof typeof DEFAULT_BAUD;
  baud?: number;
  periodMs?: number;
  /** How late each answer comes. */
  lagMs?: number;
  /** u-blox only. */
  output?: 'nmea' | 'ubx' | 'both';
  /** A u-blox whose uptime and TTFF run on through a restart. */
  keepsOldTtff?: boolean;
  /** An Airoha that answers each restart with this result, and ignores it. */
  refusal?: number;
}

const DEFAULT_BAUD = {
  L76: 9600,
  LC29H: 115200,
  LG290P: 460800,
  L76K: 9600,
  M8: 9600,
  F9: 38400,
  Teseo: 9600,
};

export const TTFF_MS = { hot: 2200, warm: 6200, cold: 9200, factory: 12_200 };
const STARTS = ['hot', 'warm', 'cold', 'factory'];
const BOOT_MS = 1200;

const padded = (text: string, size = 30) => Buffer.from(text.padEnd(size, '\0'));

export class ScriptedFamily {
  /** Each command as it was understood: a sentence's body, or a UBX frame's code and payload in hex. */
  readonly heard: string[] = [];
  baud: number;
  periodMs: number;
  isPredicting = true;
  private output: FamilyScript['output'];
  private input = '';
  private startedAtMs = -600_000;
  private ttffMs = 31_000;
  private hasTime = true;
  private deafUntilMs = -Infinity;
  private defaultsAreDue = false;
  private cancelEpoch = () => undefined;
  private readonly script: FamilyScript;
  private readonly host: Host;

  constructor(script: FamilyScript, host: Host) {
    this.script = script;
    this.host = host;
    this.baud = script.baud ?? DEFAULT_BAUD[script.model];
    this.periodMs = script.periodMs ?? 1000;
    this.output = script.output ?? 'nmea';
    this.speakIn(100);
  }

  stop() {
    this.cancelEpoch();
  }

  /** Only a u-blox knows binary frames. The others read whole lines, and drop one that starts badly. */
  receive(bytes: Uint8Array, baud = this.baud) {
    if (baud !== this.baud || this.host.nowMs() < this.deafUntilMs) return;
    this.input += Buffer.from(bytes).toString('latin1');
    for (;;) {
      const isUbx = this.isUblox && this.input.startsWith('\xb5');
      const length = isUbx ? 8 + this.input.charCodeAt(4) : this.input.indexOf('\n') + 1;
      if (!(length > 0 && length <= this.input.length)) return;
      const frame = Buffer.from(this.input.slice(0, length), 'latin1');
      this.input = this.input.slice(length);
      const body = frame.toString('latin1', 1, length - 5);
      if (isUbx && frame.equals(ubxFrame(frame.readUInt16BE(2), frame.subarray(6, -2)))) {
        this.heard.push(frame.toString('hex', 2, 4) + frame.toString('hex', 6, length - 2));
        this.takeUbx(frame.readUInt16BE(2), frame.subarray(6, -2));
      } else if (frame.equals(sentenceBytes(body))) {
        this.heard.push(body);
        this.takeSentence(body);
      }
    }
  }

  private get isUblox() {
    return this.script.model === 'M8' || this.script.model === 'F9';
  }

  private say(...messages: (string | Buffer)[]) {
    const bytes = messages.map((one) => (typeof one === 'string' ? sentenceBytes(one) : one));
    this.host.emit(Buffer.concat(bytes), this.baud);
  }

  private answer(...messages: (string | Buffer)[]) {
    this.host.after(this.script.lagMs ?? 20, () => this.say(...messages));
  }

  private takeSentence(body: string) {
    const [address, first, second] = body.split(',');
    const number = Number(address.slice(4));
    const { model, refusal } = this.script;
    if (model === 'L76') {
      const ack = () => this.answer(`PMTK001,${number},3`);
      if (body === 'PMTK605') this.answer('PMTK705,AXN_5.1.6_3333,0002,QUECTEL-L76,1.0');
      if (body === 'PQVERNO,R') this.answer('PQVERNO,R,L76NR03A01S,2019/10/09,21:12');
      if (body === 'PMTK869,0') this.answer(`PMTK869,2,${Number(this.isPredicting)}`);
      if (address === 'PMTK869' && first === '1') this.isPredicting = second === '1';
      if (address === 'PMTK251') this.baud = Number(first);
      if (address === 'PMTK220') this.periodMs = Number(first);
      if (/^PMTK(220|300|869,1)/.test(body)) ack();
      if (!/^PMTK10[1-4]$/.test(body)) return;
      this.restart(STARTS[number - 101], ['PMTK011,MTKGPS', 'PMTK010,001']);
      // The banner comes a second time, after the first epoch.
      this.host.after(BOOT_MS + 100, () => this.say('PMTK011,MTKGPS', 'PMTK010,002'));
    } else if (model === 'LC29H') {
      const ack = (result: number) => `PAIR001,${address.slice(4)},${result}`;
      if (body === 'PQTMVERNO') this.answer('PQTMVERNO,LC29HAANR11A03S,2022/07/17,20:59:18');
      else if (!address.startsWith('PAIR')) this.answer('PAIR001,000,4');
      else if (number === 20) this.answer('PAIR020,AG3335M_V2.5.0,D,N,9ec1cc8', ack(0));
      else if (number === 491) this.answer(ack(0), 'PAIR491,0');
      else if (number < 4 || number > 7) this.answer(ack(0));
      else if (refusal !== undefined) this.answer(ack(1), ack(refusal));
      else {
        this.say(ack(1), ack(0));
        this.restart(STARTS[number - 4], ['PAIR011,001', 'PAIR010,1,-1']);
      }
    } else if (model === 'LG290P') {
      if (body === 'PQTMVERNO') this.answer('PQTMVERNO,LG290P03AANR02A01S,2025/12/12,11:21:01');
      if (address === 'PQTMCFGUART') this.baud = Number(second);
      if (address === 'PQTMCFGFIXRATE') this.periodMs = Number(second);
      if (/^PQTM(RESTOREPAR|CFGFIXRATE)/.test(body)) this.answer(`${address},OK`);
      this.defaultsAreDue ||= body === 'PQTMRESTOREPAR';
      if (/^PQTM(HOT|WARM|COLD)$/.test(body)) this.restart(body.slice(4).toLowerCase());
      if (body !== 'PQTMSRR') return;
      if (this.defaultsAreDue) this.loadDefaults();
      this.restart('warm', ['PQTMVER,1,MODULE,LG290P03AANR02A01S,2025/12/12,11:21:01'], 15_000);
    } else if (model === 'L76K') {
      if (body === 'PCAS06,0') this.answer('GPTXT,01,01,02,SW=URANUS5,V5.3.0.0');
      if (address === 'PCAS01') this.baud = [4800, 9600, 19200, 38400, 57600, 115200][first];
      if (address === 'PCAS02') this.periodMs = Number(first);
      if (address === 'PCAS10') this.restart(STARTS[first]);
    } else if (model === 'M8') {
      this.answer(`GNTXT,01,01,01,${address.slice(0, 4)} inv format`);
    } else if (model === 'Teseo' && /^PSTM(HOT|COLD)$/.test(body)) {
      this.restart(body.slice(4).toLowerCase());
    }
  }

  private takeUbx(code: number, payload: Buffer) {
    const isNew = this.script.model === 'F9';
    const ack = (isAccepted = true) =>
      ubxFrame(isAccepted ? 0x0501 : 0x0500, Buffer.from([code >> 8, code]));
    if (code === 0x0a04) {
      const texts = [padded('EXT CORE 1.00'), padded(isNew ? '00190000' : '00080000', 10)];
      this.answer(
        ubxFrame(
          code,
          Buffer.concat([...texts, padded(isNew ? 'PROTVER=27.12' : 'PROTVER 15.00')]),
        ),
      );
    } else if (code === 0x0103) {
      this.answer(this.status());
    } else if (code === 0x0604) {
      // The acknowledgement is cut short.
      this.say(ack().subarray(0, 7));
      this.restart({ 0: 'hot', 1: 'warm', 0xffff: 'cold' }[payload.readUInt16LE(0)]);
    } else if (code === 0x0609) {
      this.loadDefaults();
      this.answer(ack());
    } else if (isNew !== code >= 0x068a) {
      this.answer(ack(false));
    } else if (code === 0x068b) {
      this.answer(
        ubxFrame(code, Buffer.from([1, 0, 0, 0, ...payload.subarray(4), +this.isPredicting])),
        ack(),
      );
    } else if (payload.length === 0) {
      const reply = Buffer.alloc(code === 0x0623 ? 44 : 20);
      if (code === 0x0623) Object.assign(reply, { 0: 3, 27: +this.isPredicting });
      else reply.write('01000000d0080000802500000300030000000000', 'hex');
      this.answer(ubxFrame(code, reply), ack());
    } else {
      const key = isNew ? payload.readUInt32LE(4) : 0;
      if (code === 0x0600 || key === 0x40520001) this.baud = payload.readUInt32LE(8);
      if (code === 0x0608 || key === 0x30210001)
        this.periodMs = payload.readUInt16LE(isNew ? 8 : 0);
      const isWhole = code !== 0x0623 || (payload.length === 44 && payload[0] === 3);
      if ((code === 0x0623 && isWhole) || key === 0x10230001)
        this.isPredicting = payload[isNew ? 8 : 27] === 1;
      this.answer(ack(isWhole));
    }
  }

  private loadDefaults() {
    this.baud = DEFAULT_BAUD[this.script.model];
    this.periodMs = 1000;
    this.output = 'nmea';
    this.isPredicting = true;
    this.defaultsAreDue = false;
  }

  private restart(start: string, banner: string[] = [], bootMs = BOOT_MS) {
    if (start === 'factory') this.loadDefaults();
    this.startedAtMs = this.host.nowMs();
    this.deafUntilMs = this.startedAtMs + bootMs - 200;
    this.ttffMs = TTFF_MS[start] + bootMs - BOOT_MS;
    this.hasTime = start === 'hot' || start === 'warm';
    if (banner.length > 0) this.host.after(bootMs - 200, () => this.say(...banner));
    this.cancelEpoch();
    this.speakIn(bootMs);
  }

  private speakIn(delayMs: number) {
    this.cancelEpoch = this.host.after(delayMs, () => {
      this.speakIn(this.periodMs);
      this.say(...this.epoch());
    });
  }

  private get hasFix() {
    // Real timers fire a little early or late.
    return this.host.nowMs() - this.startedAtMs >= this.ttffMs - 40;
  }

  private get utc() {
    const nowMs = Math.round(this.host.nowMs() / 100) * 100;
    const falseMs = Date.UTC(1980, 0, 5, 23, 59, 42) + nowMs - Math.round(this.startedAtMs);
    return new Date(this.hasFix || this.hasTime ? Date.UTC(2026, 0, 4, 12) + nowMs : falseMs);
  }

  private get towMs() {
    return (this.utc.getTime() - Date.UTC(1979, 11, 30) + 18_000) % 604_800_000;
  }

  private status() {
    const payload = Buffer.alloc(16);
    const isOld = this.script.keepsOldTtff;
    payload.writeUInt32LE(this.towMs, 0);
    payload.set([3, +this.hasFix], 4);
    payload.writeUInt32LE(isOld ? 31_000 : this.hasFix ? this.ttffMs - 300 : 0, 8);
    payload.writeUInt32LE(
      Math.round(this.host.nowMs() - (isOld ? -600_000 : this.startedAtMs)),
      12,
    );
    return ubxFrame(0x0103, payload);
  }

  /** Before the fix it claims 3D, but without the fix-OK bit. */
  private pvt() {
    const { utc, hasFix } = this;
    const payload = Buffer.alloc(92);
    payload.writeUInt32LE(this.towMs, 0);
    payload.writeUInt16LE(utc.getUTCFullYear(), 4);
    const clock = [utc.getUTCHours(), utc.getUTCMinutes(), utc.getUTCSeconds()];
    payload.set(
      [utc.getUTCMonth() + 1, utc.getUTCDate(), ...clock, hasFix || this.hasTime ? 7 : 0xf0],
      6,
    );
    payload.writeInt32LE(utc.getUTCMilliseconds() * 1e6, 16);
    payload.set([3, +hasFix, 0, 8], 20);
    payload.writeInt32LE(11.5e7, 24);
    payload.writeInt32LE(48.25e7, 28);
    payload.writeUInt16LE(150, 76);
    return ubxFrame(0x0107, payload);
  }

  private epoch() {
    const { model } = this.script;
    const [, year, month, day, clock] = /^..(..)-(..)-(..)T(.{11})/.exec(this.utc.toISOString());
    const isBlank = !this.hasFix && !this.hasTime && (this.isUblox || model === 'L76K');
    const [time, date] = isBlank ? ['', ''] : [clock.replaceAll(':', ''), day + month + year];
    const falsePlace = model === 'L76' ? '8960.0000,N,00000.0000,E' : ',,,';
    const place = this.hasFix ? '4815.0000,N,01130.0000,E' : falsePlace;
    const sentences = [
      `GNRMC,${time},${this.hasFix ? 'A' : 'V'},${place},,,${date},,,${this.hasFix ? 'A' : 'N'}`,
      `GNGGA,${time},${place},${this.hasFix ? '1,08,1.0,500.0' : '0,00,25.5,'},M,,M,,`,
      this.hasFix ? 'GNGSA,A,3,1,2,3,4,5,6,7,8,,,,,1.5,1.0,1.1' : 'GNGSA,A,1,,,,,,,,,,,,,,,',
    ];
    if (this.output === 'nmea') return sentences;
    return [this.pvt(), ...(this.output === 'both' ? sentences : []), this.status()];
  }
}
