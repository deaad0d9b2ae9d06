import { FAMILIES } from '../../shared/families/families';
import type { Identity } from '../../shared/families/identity';
import type { FamilyName } from '../../shared/families/names';
import type { CommandOutcome } from '../../shared/link/status';
import type { Protocol } from '../../shared/protocol/frame';
import type { Link } from './link';

/** SiRFstarIV often misses the first poll. Many receivers answer none, so the waits are short. */
const WAITS_MS: Readonly<Partial<Record<FamilyName, number[]>>> = {
  sirf: [1000, 1000],
  ublox: [1200],
};
const USUAL_WAITS_MS = [600];
/** A CASIC receiver whose sentences fill its line answers some 6 s late. */
const LATE_ANSWER_MS = 7000;
const LINE_END = Uint8Array.of(0x0d, 0x0a);

type Ask = (poll: Uint8Array, waitMs: number) => Promise<CommandOutcome>;

/**
 * Sends each family's version query in turn, until the receiver has shown its family and been asked
 * in its own words. A late answer counts whenever it comes. Gives the last outcome.
 */
export async function askEveryFamily(
  { link, identity, protocol }: { link: Link; identity: Identity; protocol: Protocol },
  ask: Ask,
  signal?: AbortSignal,
): Promise<CommandOutcome | null> {
  const isOver = (): boolean => link.isDown || signal?.aborted === true;
  let outcome: CommandOutcome | null = null;
  let isLineOpen = false;
  for (const family of FAMILIES) {
    for (const waitMs of WAITS_MS[family.name] ?? USUAL_WAITS_MS) {
      if (isOver() || (identity.isSure && identity.family !== family.name)) break;
      outcome = await ask(family.versionPoll(protocol), waitMs);
      isLineOpen = family.name === 'ublox';
      if (outcome.status !== 'timedOut') break;
    }
  }
  // The UBX query has no line end, and a receiver that reads lines would join it to the next command.
  if (isLineOpen && identity.family !== 'ublox') await ask(LINE_END, 0);
  const mayBeCasic =
    identity.family === null ? identity.hasOtherTalkers : identity.family === 'casic';
  if (mayBeCasic) await link.until(() => identity.isSure || isOver(), LATE_ANSWER_MS, signal);
  return outcome;
}
