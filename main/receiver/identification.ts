import { FAMILIES } from '../../shared/families/families';
import type { Identity } from '../../shared/families/identity';
import type { FamilyName } from '../../shared/families/names';
import type { CommandOutcome } from '../../shared/link/status';
import type { Protocol } from '../../shared/protocol/frame';
import { withPatience } from '../system/wait';
import type { SendOptions } from './command-queue';
import type { Link } from './link';

/** SiRFstarIV often misses the first poll. Many receivers answer none, so the waits are short. */
const WAITS_MS: Readonly<Partial<Record<FamilyName, number[]>>> = {
  sirf: [1000, 1000],
  ublox: [1200],
};
const USUAL_WAITS_MS = [600];
/** For a command before this one, and the pause after it. */
const TURN_WAIT_MS = 500;
/** A CASIC receiver whose sentences fill its line answers some 6 s late. */
const LATE_ANSWER_MS = 7000;
const LINE_END = Uint8Array.of(0x0d, 0x0a);

/** Sees each command as it is sent, as a log of commands does, and hands its outcome on. */
export type Follow = (
  bytes: Uint8Array,
  outcome: Promise<CommandOutcome>,
) => Promise<CommandOutcome>;

/** Asks a receiver what it is, with questions that it may well not answer. */
export class Identification {
  /** While this is set, `askEveryFamily` does not ask again. */
  isDone = false;

  constructor(
    private readonly link: Link,
    private readonly identity: Identity,
    private readonly send: (bytes: Uint8Array, options: SendOptions) => Promise<CommandOutcome>,
  ) {}

  /** Sends a question once. It is withdrawn if the receiver sleeps through its turn. */
  ask(poll: Uint8Array, waitMs: number, signal?: AbortSignal): Promise<CommandOutcome> {
    const limits = { clock: this.link.clock, timeoutMs: waitMs + TURN_WAIT_MS, signal };
    return withPatience(limits, (patience) => this.send(poll, { waitMs, signal: patience }));
  }

  /**
   * Sends each family's version query in turn, until the receiver has shown its family and been
   * asked in its own words. A late answer counts whenever it comes. Gives the last outcome, or null
   * if there was no need to ask.
   */
  async askEveryFamily(
    protocol: Protocol,
    signal?: AbortSignal,
    follow: Follow = (_poll, outcome) => outcome,
  ): Promise<CommandOutcome | null> {
    const { link, identity } = this;
    const isSure = (): boolean => identity.isSure;
    const isOver = (): boolean => link.isDown || signal?.aborted === true;
    if (isSure() || this.isDone) return null;
    let outcome: CommandOutcome | null = null;
    let isLineOpen = false;
    for (const family of FAMILIES) {
      const poll = family.versionPoll(protocol);
      for (const waitMs of WAITS_MS[family.name] ?? USUAL_WAITS_MS) {
        if (isOver() || (isSure() && identity.family !== family.name)) break;
        outcome = await follow(poll, this.ask(poll, waitMs, signal));
        isLineOpen = family.name === 'ublox';
        if (outcome.status !== 'timedOut') break;
      }
    }
    // The UBX query has no line end, and a receiver that reads lines would join it to the next command.
    if (isLineOpen && identity.family !== 'ublox') await this.ask(LINE_END, 0, signal);
    const mayBeCasic =
      identity.family === null ? identity.hasOtherTalkers : identity.family === 'casic';
    if (mayBeCasic) await link.until(() => isSure() || isOver(), LATE_ANSWER_MS, signal);
    this.isDone = !isOver();
    return outcome;
  }
}
