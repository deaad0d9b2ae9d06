import { Emitter } from '../../../shared/base/emitter';
import { CancelledError } from '../../../shared/base/errors';
import { parseRawCommand } from '../../../shared/commands/raw';
import { familyNamed } from '../../../shared/families/families';
import type { CommandOutcome } from '../../../shared/link/status';
import type { StartKind } from '../../../shared/protocol/definition';
import { wireTimeMs } from '../../../shared/protocol/port';
import type { CampaignDetails } from '../../../shared/ttff/campaign';
import type { HoldUp } from '../../../shared/ttff/measure/events';
import { isReset, type StartPlan } from '../../../shared/ttff/plan';
import { benchFault, type Measurement } from '../../../shared/ttff/trial';
import { withPatience } from '../../system/wait';
import type { ReceiverUnderTest } from '../receiver-under-test';
import { withNote, type Onset, type StartCause } from './cause';

/** A sleeping receiver, or a search for its baud rate, holds a command back. */
export const SEND_WAIT_MS = 30_000;
/** More than a USB adapter adds to the time that a write takes. */
const MAX_WRITE_DELAY_MS = 50;
/** Beyond this, the moment of the reset is too unsure to time from. */
const STALLED_WRITE_MS = 250;

/** What a trial needs to know of its campaign. */
export type TrialTerms = Pick<
  CampaignDetails,
  'plan' | 'reference' | 'protocol' | 'family' | 'usesGivenRestart'
>;

export function linkFault({ receiver }: ReceiverUnderTest): Measurement {
  return benchFault('link_lost', receiver.status.problem ?? 'The link to the receiver was down.');
}

/** Sends one reset command, never twice. */
export class Reset implements StartCause {
  finished: Promise<CommandOutcome> | null = null;
  /** The reset has been put in the receiver's queue. */
  readonly onCommand = new Emitter<{ bytes: Uint8Array; outcome: Promise<CommandOutcome> }>();
  /** The write's time beyond what the wire needs. The reset may have left that long before its stamp. */
  private writeDelayMs = 0;

  constructor(
    private readonly underTest: ReceiverUnderTest,
    private readonly campaign: TrialTerms,
    private readonly startPlan: StartPlan,
  ) {}

  async begin(onOnset: (onset: Onset) => void, signal: AbortSignal): Promise<Measurement | null> {
    const { underTest } = this;
    const { observer, receiver, clock } = underTest;
    const { start } = this.startPlan;
    if (!isReset(start)) throw new RangeError(`No command causes a ${start} start.`);
    const bytes = this.bytes(start);
    const wireMs = wireTimeMs(bytes.length, receiver.status.baud);
    const send = (patience: AbortSignal): Promise<CommandOutcome | null> =>
      new Promise((resolve) => {
        const onSent = (atMs: number, writeMs: number): void => {
          const heldMs = writeMs - wireMs;
          const stall: HoldUp = {
            kind: 'heldUp',
            cause: 'computer',
            fromMs: atMs - writeMs,
            atMs,
            heldMs,
          };
          this.writeDelayMs = heldMs;
          if (this.campaign.usesGivenRestart) observer.expectRestart(atMs);
          onOnset({ atMs, events: heldMs > STALLED_WRITE_MS ? [stall] : [] });
          resolve(null);
        };
        this.finished = receiver.send(bytes, { onSent, signal: patience, restart: start });
        this.onCommand.emit({ bytes, outcome: this.finished });
        void this.finished.then(resolve);
      });
    const unsent = await withPatience({ clock, timeoutMs: SEND_WAIT_MS, signal }, send);
    if (unsent === null) return null;
    if (signal.aborted) throw new CancelledError();
    if (underTest.isLinkDown) return linkFault(underTest);
    const held = receiver.status.problem ?? 'The receiver was asleep or could not be heard.';
    return benchFault('reset_not_sent', unsent.status === 'cancelled' ? held : unsent.detail);
  }

  revise(result: Measurement): Measurement {
    if (result.outcome !== 'fixed' || this.writeDelayMs <= MAX_WRITE_DELAY_MS) return result;
    const seconds = (this.writeDelayMs / 1000).toFixed(2);
    return withNote(
      result,
      `This computer was slow to send the reset, so the time may be up to ${seconds} s short.`,
    );
  }

  private bytes(start: StartKind): Uint8Array {
    const { plan, reference, protocol } = this.campaign;
    const { restart } = this.startPlan;
    if (restart !== undefined && this.campaign.usesGivenRestart)
      return parseRawCommand(restart, 'verbatim');
    const family = familyNamed(this.campaign.family);
    if (!plan.aiding || reference === null) return family.restartCommand(protocol, start);
    // Aiding needs the place only to within kilometres, so sea level may stand for the ellipsoid.
    const position = { ...reference, altitudeEllipsoidM: reference.altitudeMslM ?? 0 };
    return family.restartCommand(protocol, start, {
      position,
      unixMs: this.underTest.clock.unixMs(),
    });
  }
}
