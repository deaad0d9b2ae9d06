import { BenchError } from '../../shared/base/errors';
import type { Clock } from '../system/clock';
import { switchingBetween, type Driver, type Switching } from './instrument';
import type { MiniCircuitsSpec } from './spec';
import { Wire } from './wire';

const LOGIN_TIMEOUT_MS = 1000;
const REFUSALS: Readonly<Record<string, string>> = {
  0: 'It could not make the setting.',
  2: 'The setting is above its range.',
};

/** An RCDAT or RC4DAT attenuator, over Telnet. */
export class MiniCircuits implements Driver<number> {
  maxDb: number | null = null;
  private channelCount = 1;
  private readonly wire: Wire;

  constructor(
    private readonly spec: MiniCircuitsSpec,
    private readonly clock: Clock,
  ) {
    this.wire = new Wire(spec.address, 0, '\r\n');
  }

  async open(): Promise<number> {
    await this.connect();
    // As in MN=RCDAT-6000-90 or MN=RCDAT-8000-120H.
    const [, maxDb] = /-(\d+)[a-z]*$/i.exec(await this.wire.ask(':MN?', /^MN=/)) ?? [];
    this.maxDb = maxDb === undefined ? null : Number(maxDb);
    return this.read();
  }

  async set(db: number): Promise<Switching> {
    const { clock, spec } = this;
    await this.connect();
    const command = this.channelCount > 1 ? `:CHAN:${spec.channel}:SETATT:${db}` : `:SETATT=${db}`;
    const sentAtMs = clock.monotonicMs();
    const answer = await this.wire.ask(command, /^-?\d/);
    if (answer === '1') return switchingBetween(sentAtMs, clock.monotonicMs());
    throw new BenchError(REFUSALS[answer] ?? `To "${command}" it said "${answer}".`);
  }

  async read(): Promise<number> {
    await this.connect();
    const values = (await this.wire.ask(':ATT?', /^\d+(\.\d+)?(\s+\d+(\.\d+)?)*$/)).split(/\s+/);
    this.channelCount = values.length;
    const value = values[this.spec.channel - 1];
    if (value === undefined) throw new BenchError(`It has no channel ${this.spec.channel}.`);
    return Number(value);
  }

  close(): Promise<void> {
    return this.wire.close();
  }

  private async connect(): Promise<void> {
    const { wire, spec } = this;
    if (!(await wire.connect()) || spec.password === null) return;
    await wire.send(`PWD=${spec.password};`);
    const answer = await wire.listen(
      () => /^\d/m.exec(wire.received)?.[0] ?? null,
      LOGIN_TIMEOUT_MS,
    );
    if (answer === '0') throw new BenchError('It refused the password.');
  }
}
