import { BenchError } from '../../shared/base/errors';
import { counted } from '../../shared/base/format';
import {
  ALMANAC_KIND,
  almanacAgeWeeks,
  EPHEMERIS_KIND,
  PRN_COUNT,
  prnOf,
} from '../../shared/families/sirf/orbits';
import type { Receiver } from '../receiver/receiver';
import { Exchange, type ExchangeOptions } from './exchange';
import { writeOrbits, type Orbits } from './orbit-file';

/** A receiver that tracks renews its almanac every few days. */
const OLD_ALMANAC_WEEKS = 4;

export interface Saved {
  /** PRNs. */
  almanac: number[];
  ephemerides: number[];
  /** The result in words, a sentence or two each. */
  lines: string[];
}

function doubtsAbout({ almanac, ephemerides, position, savedAtMs }: Orbits): string[] {
  const isOld = (record: Uint8Array): boolean =>
    Math.abs(almanacAgeWeeks(record, savedAtMs)) > OLD_ALMANAC_WEEKS;
  return [
    almanac.length < PRN_COUNT && `Only an almanac of all ${PRN_COUNT} satellites can be restored.`,
    almanac.length > 0 &&
      almanac.every(isOld) &&
      `The almanac is over ${OLD_ALMANAC_WEEKS} weeks old. A receiver needs 13 minutes of tracking to renew it.`,
    ephemerides.length > 0 &&
      position === null &&
      'The receiver had no fix, so no position is saved.',
  ].filter((line) => line !== false);
}

export async function saveOrbits(
  receiver: Receiver,
  path: string,
  options: ExchangeOptions,
): Promise<Saved> {
  const exchange = new Exchange(receiver, options);
  const [almanac, ephemerides] = await exchange.run(async () => {
    if (receiver.status.firmware === null) await exchange.send(receiver.family.versionPoll('osp'));
    return [await exchange.poll(ALMANAC_KIND), await exchange.poll(EPHEMERIS_KIND)];
  });
  const { fix } = exchange;
  const orbits: Orbits = {
    savedAtMs: receiver.clock.unixMs(),
    firmware: receiver.status.firmware,
    isSimulated: receiver.isSimulated,
    position: fix && {
      latitudeDeg: fix.latitudeDeg,
      longitudeDeg: fix.longitudeDeg,
      // A start needs the place only to within kilometres.
      altitudeEllipsoidM: fix.altitudeEllipsoidM ?? fix.altitudeMslM ?? 0,
    },
    almanac: almanac ?? [],
    ephemerides: ephemerides ?? [],
  };
  if (orbits.almanac.length + orbits.ephemerides.length === 0) {
    const cause = (almanac ?? ephemerides) ? 'holds no orbits' : 'refused or ignored both polls';
    throw new BenchError(`Nothing was saved: the receiver ${cause}.`);
  }
  await receiver.clock.during(writeOrbits(path, orbits));
  const amounts = `the almanac of ${counted(orbits.almanac.length, 'satellite')} and ${counted(orbits.ephemerides.length, 'ephemeris', 'ephemerides')}`;
  return {
    almanac: orbits.almanac.map(prnOf),
    ephemerides: orbits.ephemerides.map(prnOf),
    lines: [
      `Saved ${amounts}${orbits.isSimulated ? ' (simulated)' : ''} in ${path}.`,
      ...doubtsAbout(orbits),
      ...exchange.notes,
    ],
  };
}
