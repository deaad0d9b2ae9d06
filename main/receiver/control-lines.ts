import { InputError } from '../../shared/base/errors';
import type { ControlLines } from '../../shared/link/status';
import { sleep } from '../system/clock';
import type { Link } from './link';

/** What the L50's ON_OFF pin needs. */
const PULSE_MS = 100;
const LINES_LOW: ControlLines = { dtr: false, rts: false };

export type LineAction = 'on' | 'off' | 'pulse';

/** Sets and pulses a port's DTR and RTS. */
export class ControlLineSwitch {
  /** Null where the transport has no such lines. */
  levels: ControlLines | null;

  constructor(
    private readonly link: Link,
    private readonly onChange: () => void,
  ) {
    const { can, linesAtOpen = LINES_LOW } = link.transport;
    this.levels = can.controlLines ? linesAtOpen : null;
  }

  async set(line: keyof ControlLines, action: LineAction): Promise<void> {
    const { link, levels: before } = this;
    if (before === null) throw new InputError(`${link.transport.name} has no DTR or RTS line.`);
    const levels = { ...before, [line]: action === 'pulse' ? !before[line] : action === 'on' };
    await link.carrier.use((transport) => transport.setLines?.(levels));
    link.mark('lines', `${line.toUpperCase()} ${action}`);
    if (action === 'pulse') {
      await sleep(link.clock, PULSE_MS);
      await link.carrier.use((transport) => transport.setLines?.(before));
    } else {
      this.levels = levels;
      this.onChange();
    }
  }
}
