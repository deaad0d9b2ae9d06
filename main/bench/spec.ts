import { InputError } from '../../shared/base/errors';
import { parseNumber } from '../../shared/input/quantities';

const SCPI_PORT = 5025;
const TELNET_PORT = 23;
const LINE_ENDS = { lf: '\n', cr: '\r', crlf: '\r\n' };
const SCPI_OPTIONS = ['read', 'opc', 'errors', 'end', 'baud'];

export const POWER_FORMS = 'dtr, rts, lcus:PORT, scpi:HOST[:PORT] or run:COMMAND';
export const ATTENUATOR_FORMS =
  'minicircuits:HOST:PORT, scpi:HOST[:PORT],level=DBM, scpi:HOST[:PORT],set=TEMPLATE or run:COMMAND';

export interface ScpiSpec {
  kind: 'scpi';
  /** `tcp://HOST:PORT`, or a serial port. */
  address: string;
  baud: number;
  lineEnd: string;
  /** Null where the setting cannot be read back. */
  read: string | null;
  asksOpc: boolean;
  asksErrors: boolean;
}

export interface MiniCircuitsSpec {
  kind: 'minicircuits';
  address: string;
  channel: number;
  password: string | null;
}

interface RunSpec {
  kind: 'run';
  command: string;
}

export type ScpiSupplySpec = ScpiSpec & { on: string; off: string };

/** `levelDbm` is a generator's level at 0 dB, and null for an attenuator. */
export type ScpiAttenuatorSpec = ScpiSpec & {
  set: string;
  levelDbm: number | null;
  maxDb: number | null;
};

/** `name` leaves out the options, which may hold a password. */
export type PowerSpec = { name: string; isInverted: boolean } & (
  | { kind: 'dtr' | 'rts' }
  | { kind: 'lcus'; port: string; channel: number }
  | ScpiSupplySpec
  | RunSpec
);

export type AttenuatorSpec = { name: string } & (MiniCircuitsSpec | ScpiAttenuatorSpec | RunSpec);

/** A page may name an instrument, but only the command line may give a program to run. */
type SpecOrigin = 'commandLine' | 'page';

/** `KIND[:TARGET][,OPTION[=VALUE]]…` */
class SpecText {
  readonly kind: string;
  target = '';
  private readonly options = new Map<string, string>();

  constructor(
    private readonly role: string,
    private readonly text: string,
  ) {
    this.kind = (/^[^:,]*/.exec(text)?.[0] ?? '').toLowerCase();
  }

  get name(): string {
    return this.target === '' ? this.kind : `${this.kind}:${this.target}`;
  }

  fail(problem: string): never {
    throw new InputError(`The ${this.role} "${this.name}" ${problem}.`);
  }

  /** Commands hold commas too, so only one before `WORD=` or `invert` ends a value. */
  split(targetName: string | null, known: readonly string[]): void {
    const isProgram = this.kind === 'run';
    const starts = isProgram ? 'invert$' : '[a-z]+=|invert(?:,|$)';
    const rest = this.text.slice(this.kind.length).replace(/^:/, '');
    const [target = '', ...options] = rest.split(new RegExp(`,\\s*(?=${starts})`, 'i'));
    const [plainTarget = '', ...strays] = isProgram ? [target] : target.split(',');
    this.target = plainTarget.trim();
    if (targetName === null && this.target !== '') this.fail(`takes nothing after ${this.kind}`);
    if (targetName !== null && this.target === '') this.fail(`needs :${targetName}`);
    for (const option of [...strays, ...options]) {
      const [word = '', ...value] = option.split('=');
      const key = word.trim().toLowerCase();
      if (!known.includes(key))
        this.fail(`has no option "${key}". It has ${known.join(', ') || 'none'}`);
      this.options.set(key, value.join('=').trim());
    }
  }

  value(key: string): string | null {
    return this.options.get(key) ?? null;
  }

  flag(key: string, otherwise: boolean): boolean {
    const value = this.value(key);
    if (value === null) return otherwise;
    if (!/^(|on|off)$/i.test(value)) this.fail(`needs ${key}=on or ${key}=off`);
    return value.toLowerCase() !== 'off';
  }

  number(key: string, min: number, max: number): number | null {
    const value = this.value(key);
    const number = value === null ? null : parseNumber(value);
    if (number === null || (number >= min && number <= max)) return number;
    return this.fail(`needs ${key}= to be a number from ${min} to ${max}`);
  }

  wholeNumber(key: string, min: number, max: number): number | null {
    const number = this.number(key, min, max);
    return Number.isInteger(number ?? 0) ? number : this.fail(`needs a whole number for ${key}=`);
  }

  networkAddress(defaultPort: number): string {
    const [, host, port = defaultPort] =
      /^(?:\/\/)?(\[[^\]]+\]|[^:/\s]+)(?::(\d+))?$/.exec(this.target) ?? [];
    if (host === undefined || Number(port) < 1 || Number(port) > 65535)
      this.fail('needs HOST or HOST:PORT, with a port from 1 to 65535');
    return `tcp://${host}:${port}`;
  }

  run(origin: SpecOrigin, known: readonly string[]): RunSpec {
    this.split('COMMAND', known);
    if (origin === 'page') this.fail('runs a program, which only the command line may ask for');
    return { kind: 'run', command: this.target };
  }

  /** `usualRead` suits only the usual commands: with others it might read another channel. */
  scpi(usualRead: string | null): ScpiSpec {
    const isSerial = /^(\/(?!\/)|\\\\|COM\d+$)/i.test(this.target);
    const end = this.value('end')?.toLowerCase() ?? 'lf';
    const lineEnd = Object.entries(LINE_ENDS).find(([name]) => name === end)?.[1];
    const read = this.value('read') ?? usualRead;
    return {
      kind: 'scpi',
      address: isSerial ? this.target : this.networkAddress(SCPI_PORT),
      baud: this.wholeNumber('baud', 300, 4_000_000) ?? 9600,
      lineEnd: lineEnd ?? this.fail('needs end=lf, end=cr or end=crlf'),
      read: read === '' ? null : read,
      asksOpc: this.flag('opc', true),
      asksErrors: this.flag('errors', true),
    };
  }
}

/** Contacts nothing. Throws an `InputError` that says what to write. */
export function parsePowerSpec(text: string, origin: SpecOrigin): PowerSpec {
  const spec = new SpecText('power switch', text.trim());
  const named = <Own>(own: Own): Own & { name: string; isInverted: boolean } => ({
    ...own,
    name: spec.name,
    isInverted: spec.flag('invert', false),
  });
  const { kind } = spec;
  switch (kind) {
    case 'dtr':
    case 'rts':
      spec.split(null, ['invert']);
      return named({ kind });
    case 'lcus':
      spec.split('PORT', ['channel', 'invert']);
      return named({ kind, port: spec.target, channel: spec.wholeNumber('channel', 1, 16) ?? 1 });
    case 'scpi': {
      spec.split('HOST', ['on', 'off', 'invert', ...SCPI_OPTIONS]);
      const [on, off] = [spec.value('on'), spec.value('off')];
      if (on === null && off === null)
        return named({ ...spec.scpi('OUTP?'), on: 'OUTP 1', off: 'OUTP 0' });
      if (!on || !off) return spec.fail('needs both on=COMMAND and off=COMMAND');
      return named({ ...spec.scpi(null), on, off });
    }
    case 'run':
      return named(spec.run(origin, ['invert']));
    default:
      return spec.fail(`is not known. Give ${POWER_FORMS}`);
  }
}

/** Contacts nothing. Throws an `InputError` that says what to write. */
export function parseAttenuatorSpec(text: string, origin: SpecOrigin): AttenuatorSpec {
  const spec = new SpecText('attenuator', text.trim());
  const { kind } = spec;
  switch (kind) {
    case 'minicircuits':
      spec.split('HOST:PORT', ['channel', 'password']);
      return {
        kind,
        name: spec.name,
        address: spec.networkAddress(TELNET_PORT),
        channel: spec.wholeNumber('channel', 1, 16) ?? 1,
        password: spec.value('password'),
      };
    case 'scpi': {
      spec.split('HOST', ['set', 'level', 'max', ...SCPI_OPTIONS]);
      const levelDbm = spec.number('level', -200, 30);
      const ownSet = spec.value('set');
      const set = ownSet ?? 'SOUR:POW {dbm}';
      if (!set.includes(levelDbm === null ? '{db}' : '{dbm}')) {
        spec.fail(
          'needs set= with {db} in it for an attenuator, or level= (the dBm at 0 dB) and {dbm} in any set= for a generator',
        );
      }
      const scpi = spec.scpi(ownSet === null ? 'SOUR:POW?' : null);
      return { ...scpi, name: spec.name, set, levelDbm, maxDb: spec.number('max', 0, 200) };
    }
    case 'run':
      return { ...spec.run(origin, []), name: spec.name };
    default:
      return spec.fail(`is not known. Give ${ATTENUATOR_FORMS}`);
  }
}
