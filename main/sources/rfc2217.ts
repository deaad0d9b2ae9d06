import type { Socket } from 'node:net';
import { toLatin1 } from '../../shared/base/bytes';
import { Emitter } from '../../shared/base/emitter';
import { BenchError } from '../../shared/base/errors';
import type { ControlLines } from '../../shared/link/status';
import { systemClock } from '../system/clock';
import { waitUntil } from '../system/wait';
import { quoted } from './said';
import { dial, hangUp, lostConnection, parseAddress, writeTo, type Address } from './socket';
import { COM_PORT, subnegotiation, Telnet } from './telnet';
import type { Transport, TransportListener } from './transport';

const SET = { baud: 1, dataBits: 2, parity: 3, stopBits: 4, control: 5 };
/** The server answers a command under this much higher a number, with the value now in force. */
const ANSWER_OFFSET = 100;
const NO_PARITY = 1;
const NO_FLOW_CONTROL = 1;
const LINE_CODES = { dtr: { on: 8, off: 9 }, rts: { on: 11, off: 12 } };
const ANSWER_TIMEOUT_MS = 3000;
const LINE_ANSWER_TIMEOUT_MS = 1000;
/** A UART's divider gives the nearest rate that it can, and this near is near enough. */
const BAUD_TOLERANCE = 0.03;

/** A serial port on a server that lets its client set the baud rate, DTR and RTS. */
export class Rfc2217Transport implements Transport {
  readonly kind = 'tcp';
  readonly can = { write: true, changeBaud: true, controlLines: true };
  /** As a server's system leaves them when it opens the port. */
  readonly linesAtOpen: ControlLines = { dtr: true, rts: true };
  private readonly address: Address;
  private readonly changed = new Emitter();
  private lines = this.linesAtOpen;
  private socket: Socket | null = null;
  private telnet: Telnet | null = null;
  private listener: TransportListener | null = null;
  private confirmedBaud: number | null = null;
  private readonly unconfirmedLineCodes = new Set<number>();
  private lineChecks: Promise<unknown> = Promise.resolve();

  constructor(readonly name: string) {
    this.address = parseAddress(name);
  }

  async open(listener: TransportListener, baud: number): Promise<void> {
    const socket = await dial(this.name, this.address);
    const opening = { isAgreed: false, isRefused: false, said: '' };
    /** What came after the rate was confirmed, and before the caller can take it. */
    let early: Uint8Array[] | null = [];
    const telnet = new Telnet(
      {
        onData: (bytes) => {
          if (early === null) listener.onBytes(bytes);
          else if (this.confirmedBaud !== null) early.push(bytes);
          else opening.said += toLatin1(bytes);
        },
        onReply: (bytes) => socket.write(bytes),
        onOption: (_, isAgreed) => {
          opening[isAgreed ? 'isAgreed' : 'isRefused'] = true;
          this.changed.emit();
        },
        onSubnegotiation: (option, bytes) => {
          if (option === COM_PORT) this.takeAnswer(bytes);
        },
      },
      [COM_PORT],
    );
    this.socket = socket;
    this.telnet = telnet;
    this.confirmedBaud = null;
    socket.on('data', (bytes: Buffer) => telnet.push(bytes));
    socket.on('close', () => {
      if (this.socket !== socket) return;
      this.socket = null;
      this.changed.emit();
      this.listener?.onLost(lostConnection(this.name));
    });
    this.listener = null;
    telnet.assume();
    telnet.negotiate();
    try {
      await this.until(() => opening.isAgreed || opening.isRefused, ANSWER_TIMEOUT_MS);
      if (!opening.isAgreed) {
        throw new BenchError(
          `${this.name} does not offer RFC 2217. Switch that on in the serial server, or connect with tcp://.`,
        );
      }
      await this.set(SET.dataBits, 8);
      await this.set(SET.parity, NO_PARITY);
      await this.set(SET.stopBits, 1);
      await this.set(SET.control, NO_FLOW_CONTROL);
      await this.setBaud(baud);
      await this.changeLines(this.linesAtOpen, this.lines);
    } catch (error) {
      const wasClosed = socket.destroyed;
      await this.close();
      if (!wasClosed) throw error;
      const words = quoted(opening.said);
      throw new BenchError(
        `${this.name} ${words === null ? '' : `said ${words} and `}closed the connection.`,
      );
    }
    this.listener = listener;
    setImmediate(() => {
      for (const bytes of early ?? []) listener.onBytes(bytes);
      early = null;
    });
  }

  write(bytes: Uint8Array): Promise<void> {
    return writeTo(this.name, this.socket, this.telnet?.encode(bytes) ?? bytes);
  }

  async setBaud(baud: number): Promise<void> {
    this.confirmedBaud = null;
    await this.set(SET.baud, ...[24, 16, 8, 0].map((shift) => (baud >>> shift) & 0xff));
    await this.until(() => this.confirmedBaud !== null, ANSWER_TIMEOUT_MS);
    this.checkBaud(baud);
  }

  async setLines(lines: ControlLines): Promise<void> {
    await this.changeLines(this.lines, lines);
    this.lines = lines;
  }

  async close(): Promise<void> {
    await this.lineChecks;
    const { socket } = this;
    this.socket = null;
    this.changed.emit();
    await hangUp(socket);
  }

  private checkBaud(baud: number): void {
    const { confirmedBaud, name } = this;
    if (confirmedBaud === null) throw new BenchError(`${name} did not confirm ${baud} baud.`);
    if (Math.abs(confirmedBaud / baud - 1) > BAUD_TOLERANCE)
      throw new BenchError(`${name} cannot use ${baud} baud: it is at ${confirmedBaud}.`);
  }

  /** Does not wait for the server's answer, which would lengthen a pulse. */
  private async changeLines(from: ControlLines, to: ControlLines): Promise<void> {
    for (const line of ['dtr', 'rts'] as const) {
      if (from[line] === to[line]) continue;
      const code = LINE_CODES[line][to[line] ? 'on' : 'off'];
      this.unconfirmedLineCodes.add(code);
      await this.set(SET.control, code);
      const isConfirmed = (): boolean => !this.unconfirmedLineCodes.has(code);
      const check = this.until(isConfirmed, LINE_ANSWER_TIMEOUT_MS).then((isOver) => {
        if (isOver) return;
        this.listener?.onNotice?.(
          `${this.name} did not confirm the change of ${line.toUpperCase()}. Its port may have no such line.`,
        );
      });
      this.lineChecks = Promise.all([this.lineChecks, check]).then(() => undefined);
    }
  }

  private takeAnswer([answer = 0, ...value]: number[]): void {
    const command = answer - ANSWER_OFFSET;
    const number = value.reduce((sum, byte) => sum * 256 + byte, 0);
    if (command === SET.baud) this.confirmedBaud = number;
    if (command === SET.control) this.unconfirmedLineCodes.delete(number);
    this.changed.emit();
  }

  private set(command: number, ...value: number[]): Promise<void> {
    return writeTo(this.name, this.socket, subnegotiation(COM_PORT, [command, ...value]));
  }

  /** Also true once the connection is gone. */
  private until(condition: () => boolean, timeoutMs: number): Promise<boolean> {
    const isOver = (): boolean => condition() || this.socket === null;
    return waitUntil(isOver, { clock: systemClock, changed: this.changed, timeoutMs });
  }
}
