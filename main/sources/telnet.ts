const IAC = 255;
const DONT = 254;
const DO = 253;
const WONT = 252;
const WILL = 251;
const SUBNEGOTIATION = 250;
const SUBNEGOTIATION_END = 240;
const LOWEST_COMMAND = 236;
const CR = 0x0d;
const LF = 0x0a;
const LAST_ASCII = 0x7f;

const BINARY = 0;
const ECHO = 1;
const SUPPRESS_GO_AHEAD = 3;
/** RFC 2217. */
export const COM_PORT = 44;
/** The highest option in common use. Binary data that only looks like a request is mostly above. */
const LAST_OPTION = COM_PORT;
const MAX_SUBNEGOTIATION_BYTES = 256;

interface TelnetListener {
  onData(bytes: Uint8Array): void;
  /** Negotiation, to be written to the server as it is. */
  onReply(bytes: Uint8Array): void;
  /** The server has agreed to, or refused, an option that this end would use. */
  onOption?(option: number, isAgreed: boolean): void;
  onSubnegotiation?(option: number, bytes: number[]): void;
}

function doubleIac(bytes: Iterable<number>): number[] {
  return [...bytes].flatMap((byte) => (byte === IAC ? [IAC, IAC] : [byte]));
}

export function subnegotiation(option: number, bytes: readonly number[]): Uint8Array {
  return Uint8Array.of(IAC, SUBNEGOTIATION, option, ...doubleIac(bytes), IAC, SUBNEGOTIATION_END);
}

/**
 * One connection's Telnet layer (RFC 854). Unless told that the server speaks Telnet, it passes bytes
 * through and writes nothing until the server negotiates, which servers do before any binary data.
 */
export class Telnet {
  /** Whether the server puts a NUL after each lone CR. ser2net never does, whatever was agreed. */
  padsCr = false;
  private mode: 'undecided' | 'raw' | 'guessed' | 'certain' = 'undecided';
  /** The command being read, from its IAC. */
  private command: number[] = [];
  private isAfterCr = false;
  private data: number[] = [];
  /** Written together: a second write to a server that has closed would lose its last words. */
  private readonly replies: number[] = [];
  /** Each request and answer is sent once, so that two ends cannot answer each other for ever. */
  private readonly said = new Set<string>();

  constructor(
    private readonly listener: TelnetListener,
    private readonly ownOptions: readonly number[] = [],
  ) {}

  get isSpoken(): boolean {
    return this.mode === 'guessed' || this.mode === 'certain';
  }

  /** Takes the server for a Telnet server, without writing to it. */
  assume(): void {
    this.mode = 'certain';
  }

  /** Asks for a line that changes no byte, and sends any answers that wait. */
  negotiate(): void {
    for (const option of [BINARY, ...this.ownOptions]) this.say(WILL, option);
    this.say(DO, BINARY);
    this.listener.onReply(Uint8Array.from(this.replies.splice(0)));
  }

  encode(bytes: Uint8Array): Uint8Array {
    if (!this.isSpoken) return bytes;
    const doubled = doubleIac(bytes);
    const needsNul = (byte: number, at: number): boolean =>
      this.padsCr && byte === CR && doubled[at + 1] !== LF;
    return Uint8Array.from(doubled.flatMap((byte, at) => (needsNul(byte, at) ? [CR, 0] : [byte])));
  }

  push(chunk: Uint8Array): void {
    if (this.mode === 'raw') {
      this.listener.onData(chunk);
      return;
    }
    for (const byte of chunk) this.take(byte);
    this.deliver();
    if (this.replies.length > 0) this.negotiate();
  }

  private take(byte: number): void {
    if (this.command.length > 0 || (byte === IAC && this.mode !== 'raw')) {
      this.command.push(byte);
      this.readCommand();
      return;
    }
    if (this.mode === 'undecided' && byte > LAST_ASCII) this.mode = 'raw';
    if (!(this.padsCr && this.isAfterCr && byte === 0)) this.data.push(byte);
    this.isAfterCr = byte === CR;
  }

  private readCommand(): void {
    const { command } = this;
    const [, verb, option] = command;
    if (verb === undefined) return;
    const isRequest = verb >= WILL && verb <= DONT;
    if (isRequest && option === undefined) return;
    const opensTelnet = isRequest && option !== undefined && option <= LAST_OPTION;
    if (this.mode === 'undecided' ? !opensTelnet : verb < LOWEST_COMMAND) {
      // No Telnet server sends this, so it is the receiver's own data.
      if (this.mode !== 'certain') this.mode = 'raw';
      this.data.push(...command);
    } else if (verb === IAC) {
      this.data.push(IAC);
    } else if (verb === SUBNEGOTIATION) {
      if (!this.readSubnegotiation()) return;
    } else if (isRequest && option !== undefined) {
      this.answer(verb, option);
    }
    this.command = [];
    this.isAfterCr = false;
  }

  /** True once it is over. */
  private readSubnegotiation(): boolean {
    const [, , option = 0, ...rest] = this.command;
    const bytes: number[] = [];
    for (let at = 0; at < rest.length; at++) {
      if (rest[at] === IAC && rest[++at] === SUBNEGOTIATION_END) {
        // The data before it was sent under the settings that it replaces.
        this.deliver();
        this.listener.onSubnegotiation?.(option, bytes);
        return true;
      }
      bytes.push(rest[at] ?? IAC);
    }
    return rest.length > MAX_SUBNEGOTIATION_BYTES;
  }

  private answer(verb: number, option: number): void {
    if (this.mode === 'undecided') this.mode = 'guessed';
    const isOwn = this.ownOptions.includes(option);
    const isWanted = isOwn || option === BINARY || option === SUPPRESS_GO_AHEAD;
    // "Will echo" only means that the far end, not this one, would echo. Serial servers do not.
    if (verb === WILL) this.say(isWanted || option === ECHO ? DO : DONT, option);
    if (verb === DO) this.say(isWanted ? WILL : WONT, option);
    if (option === BINARY && (verb === WILL || verb === WONT)) this.padsCr = verb === WONT;
    if (isOwn && (verb === DO || verb === DONT)) this.listener.onOption?.(option, verb === DO);
  }

  private say(verb: number, option: number): void {
    const key = `${verb} ${option}`;
    if (this.said.has(key)) return;
    this.said.add(key);
    this.replies.push(IAC, verb, option);
  }

  private deliver(): void {
    const { data } = this;
    this.data = [];
    if (data.length > 0) this.listener.onData(Uint8Array.from(data));
  }
}
