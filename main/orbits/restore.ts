import { BenchError, InputError } from '../../shared/base/errors';
import {
  ALMANAC_KIND,
  ephemerisAgeHours,
  EPHEMERIS_KIND,
  PRN_COUNT,
  prnOf,
  type OrbitKind,
} from '../../shared/families/sirf/orbits';
import type { Receiver } from '../receiver/receiver';
import { Exchange, type ExchangeOptions } from './exchange';
import type { Orbits } from './orbit-file';

const STALE_HOURS = 4;
const AGEING_HOURS = 2;
/** For the receiver to start, before it is asked anything. */
const RESTART_MS = 2000;

/** PRNs, by what a second poll showed. */
interface Taken {
  sent: number[];
  taken: number[];
  /** The receiver held the same record before it was sent, which proves nothing. */
  alreadyHeld: number[];
  notTaken: number[];
  /** The receiver does not answer the poll. */
  unconfirmed: number[];
}

export interface Restored {
  almanac: Taken;
  ephemerides: Taken & { stale: number[] };
  /** The receiver holds all that was sent. */
  isWhole: boolean;
  /** The result in words, a sentence or two each. */
  lines: string[];
}

/** The part of a file that is fit to send. */
interface Restorable extends Orbits {
  stale: number[];
  warnings: string[];
  /** The time to give the receiver, less this computer's. */
  clockOffsetMs: number;
}

const listed = (prns: readonly number[]): string => `PRN ${prns.join(', ')}`;

/** Throws an `InputError` if no orbit is fit to send. `skyUnixMs` is the time of the signals received. */
export function restorablePart(
  orbits: Orbits,
  nowUnixMs: number,
  skyUnixMs = nowUnixMs,
): Restorable {
  const ageOf = (record: Uint8Array): number =>
    ephemerisAgeHours(record, skyUnixMs, orbits.savedAtMs);
  const stale = orbits.ephemerides.filter((record) => ageOf(record) > STALE_HOURS).map(prnOf);
  const ephemerides = orbits.ephemerides.filter((record) => ageOf(record) <= STALE_HOURS);
  const ageing = ephemerides.filter((record) => ageOf(record) > AGEING_HOURS).map(prnOf);
  const almanac = orbits.almanac.length === PRN_COUNT ? orbits.almanac : [];
  const warnings = [
    almanac.length === 0 &&
      `The almanac is not sent: it has ${orbits.almanac.length} of ${PRN_COUNT} satellites.`,
    stale.length > 0 &&
      `Stale ephemerides are not sent, being over ${STALE_HOURS} hours from their reference time: ${listed(stale)}.`,
    ageing.length > 0 &&
      `Ephemerides over ${AGEING_HOURS} hours from their reference time may give a poor position: ${listed(ageing)}.`,
  ].filter((line) => line !== false);
  if (almanac.length + ephemerides.length === 0)
    throw new InputError(`There is nothing to restore. ${warnings.join(' ')}`);
  return { ...orbits, almanac, ephemerides, stale, warnings, clockOffsetMs: skyUnixMs - nowUnixMs };
}

/** An ACK proves little, so the receiver is asked what it holds, before and after. */
async function give(exchange: Exchange, kind: OrbitKind, records: Uint8Array[]): Promise<Taken> {
  const sent = records.map(prnOf);
  const result: Taken = { sent, taken: [], alreadyHeld: [], notTaken: [], unconfirmed: [] };
  if (records.length === 0) return result;
  const before = await exchange.poll(kind);
  for (const command of kind.commandsFor(records)) await exchange.send(command);
  const after = await exchange.poll(kind);
  for (const record of records) {
    const isIn = (held: Uint8Array[] | null): boolean =>
      held?.some(
        (own) => prnOf(own) === prnOf(record) && kind.contentOf(own) === kind.contentOf(record),
      ) === true;
    let fate: keyof Taken = isIn(before) ? 'alreadyHeld' : 'taken';
    if (!isIn(after)) fate = after === null ? 'unconfirmed' : 'notTaken';
    result[fate].push(prnOf(record));
  }
  return result;
}

function describe(
  what: string,
  { sent, taken, alreadyHeld, notTaken, unconfirmed }: Taken,
): string[] {
  if (sent.length === 0) return [];
  if (unconfirmed.length > 0)
    return [`${what}: ${sent.length} sent, but the receiver does not say what it holds.`];
  if (alreadyHeld.length === sent.length)
    return [`${what}: the receiver already held all ${sent.length}, so this proves nothing.`];
  const parts = [
    `${what}: the receiver took ${taken.length} of ${sent.length}.`,
    alreadyHeld.length > 0 && `It already held ${alreadyHeld.length}.`,
    notTaken.length > 0 && `It did not take ${listed(notTaken)}.`,
  ];
  return [parts.filter((part) => part !== false).join(' ')];
}

export async function restoreOrbits(
  receiver: Receiver,
  orbits: Restorable,
  options: ExchangeOptions,
): Promise<Restored> {
  const exchange = new Exchange(receiver, options);
  const { position, clockOffsetMs } = orbits;

  async function restart(): Promise<void> {
    const unixMs = receiver.clock.unixMs() + clockOffsetMs;
    const aiding = position === null ? undefined : { position, unixMs };
    const { status } = await exchange.send(receiver.family.restartCommand('osp', 'warm', aiding));
    if (status === 'refused') throw new BenchError('The receiver refused the warm start.');
    await exchange.wait(RESTART_MS);
  }

  const [almanac, ephemerides] = await exchange.run(async () => {
    // Behind a port, the simulator may not have shown itself yet.
    if (orbits.isSimulated && !receiver.isSimulated) await exchange.wait(RESTART_MS);
    if (orbits.isSimulated && !receiver.isSimulated)
      throw new InputError('These orbits are simulated, and would mislead a real receiver.');
    // A start would erase ephemerides that were sent before it, and the almanac needs none.
    if (orbits.ephemerides.length > 0) await restart();
    const rows = await give(exchange, ALMANAC_KIND, orbits.almanac);
    const given = await give(exchange, EPHEMERIS_KIND, orbits.ephemerides);
    if (given.taken.length > 0 && exchange.isTracking) {
      exchange.notes.push(
        'The receiver tracks satellites, and may have read some ephemerides from the sky. Cover the antenna to be sure.',
      );
    }
    return [rows, given];
  });
  const label = receiver.isSimulated ? ' (simulated)' : '';
  return {
    almanac,
    ephemerides: { ...ephemerides, stale: orbits.stale },
    isWhole: [almanac, ephemerides].every(
      ({ notTaken, unconfirmed }) => notTaken.length + unconfirmed.length === 0,
    ),
    lines: [
      ...describe(`Almanac${label}`, almanac),
      ...describe(`Ephemerides${label}`, ephemerides),
      ...orbits.warnings,
      ...exchange.notes,
    ],
  };
}
