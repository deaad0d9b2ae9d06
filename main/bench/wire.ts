import { fromLatin1, toLatin1 } from '../../shared/base/bytes';
import { Emitter } from '../../shared/base/emitter';
import { BenchError } from '../../shared/base/errors';
import type { Transport } from '../sources/transport';
import { systemClock } from '../system/clock';
import { waitUntil } from '../system/wait';

const ANSWER_TIMEOUT_MS = 3000;
const MAX_HELD_LENGTH = 4096;

/** Commands to an instrument and its answers, as Latin-1 text, over TCP or a serial port. */
export class Wire {
  /** What has come since the last command. */
  received = '';
  private transport: Transport | null = null;
  private lostCause: string | null = null;
  private readonly changed = new Emitter();

  constructor(
    private readonly address: string,
    private readonly baud: number,
    private readonly lineEnd = '',
  ) {}

  /** True if it had to connect: instruments drop a connection that is idle, as during a trial. */
  async connect(): Promise<boolean> {
    if (this.transport !== null && this.lostCause === null) return false;
    await this.close();
    const transport = this.address.startsWith('tcp://')
      ? (await import('../sources/tcp')).tcpTransport(this.address)
      : (await import('../sources/serial')).serialTransport(this.address);
    const onLost = (cause: string | null): void => {
      this.lostCause = cause;
      this.changed.emit();
    };
    const onBytes = (bytes: Uint8Array): void => {
      this.received = (this.received + toLatin1(bytes)).slice(-MAX_HELD_LENGTH);
      this.changed.emit();
    };
    await transport.open({ onBytes, onLost, onEnd: onLost }, this.baud);
    this.transport = transport;
    this.lostCause = null;
    return true;
  }

  async send(command: string): Promise<void> {
    if (this.transport === null) throw new BenchError('It is not connected.');
    this.received = '';
    await this.transport.write(fromLatin1(command + this.lineEnd));
  }

  /** Gives what `read` makes of `received`, as soon as that is not null; null if it never is. */
  async listen<Answer>(read: () => Answer | null, timeoutMs: number): Promise<Answer | null> {
    const isOver = (): boolean => read() !== null || this.lostCause !== null;
    await waitUntil(isOver, { clock: systemClock, changed: this.changed, timeoutMs });
    return read();
  }

  /** The first whole line that fits `form`. Prompts, greetings and echoes are passed over. */
  async ask(query: string, form: RegExp): Promise<string> {
    await this.send(query);
    const lines = (): string[] =>
      this.received.split(/[\r\n]/).map((line) => line.replace(/^[>\s\0]+/, '').trim());
    const find = (): string | null =>
      lines()
        .slice(0, -1)
        .find((line) => line !== query && form.test(line)) ?? null;
    const answer = await this.listen(find, ANSWER_TIMEOUT_MS);
    if (answer !== null) return answer;
    const said = lines().join(' ').trim().slice(0, 160);
    const silence =
      this.lostCause ?? `It did not answer "${query}" in ${ANSWER_TIMEOUT_MS / 1000} s.`;
    // A late answer must not pass for the next one.
    await this.close();
    throw new BenchError(said === '' ? silence : `To "${query}" it said ${JSON.stringify(said)}.`);
  }

  async close(): Promise<void> {
    const { transport } = this;
    this.transport = null;
    await transport?.close();
  }
}
