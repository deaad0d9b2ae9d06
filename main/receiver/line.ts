import type { Clock } from '../system/clock';
import type { Carrier } from './carrier';
import { LinePace } from './line-pace';

/** Our end of the wire: its baud rate, and the time that bytes take at that rate. */
export class Line {
  readonly pace = new LinePace();
  /** Frames that began earlier came at another rate, and say nothing of this one. */
  baudSinceMs = -Infinity;

  /** `baud` is null where the transport has no rate. */
  constructor(
    private readonly carrier: Carrier,
    private readonly clock: Clock,
    public baud: number | null,
    private readonly onChange: () => void,
  ) {}

  /** Sets the rate, or else keeps the old one and rejects. */
  async changeBaud(baud: number): Promise<void> {
    const oldBaud = this.baud;
    this.baud = baud;
    this.baudSinceMs = Infinity;
    this.pace.forget();
    try {
      await this.carrier.use((transport) => transport.setBaud?.(baud));
    } catch (error) {
      // An adapter that lacks this rate could never be opened at it again.
      this.baud = oldBaud;
      throw error;
    } finally {
      this.baudSinceMs = this.clock.monotonicMs();
      this.onChange();
    }
  }

  /** Gives when the last byte can first have left. `isLost` may excuse a write that fails. */
  async write(bytes: Uint8Array, isLost: () => Promise<boolean> | false): Promise<number> {
    const { clock, carrier } = this;
    let beganAtMs = clock.monotonicMs();
    carrier.silence.noteCommand();
    try {
      await carrier.use((transport) => {
        beganAtMs = clock.monotonicMs();
        return transport.write(bytes);
      });
    } catch (error) {
      if (!(await isLost())) throw error;
    }
    return beganAtMs + this.pace.wireTimeMs(bytes.length, this.baud);
  }
}
