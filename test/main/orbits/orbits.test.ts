import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readOrbits } from '../../../main/orbits/orbit-file';
import { restorablePart, restoreOrbits } from '../../../main/orbits/restore';
import { saveOrbits } from '../../../main/orbits/save';
import { every } from '../../../main/system/clock';
import { fromHex, toHex } from '../../../shared/base/bytes';
import {
  ALMANAC_KIND,
  ephemerisAgeHours,
  EPHEMERIS_KIND,
} from '../../../shared/families/sirf/orbits';
import { splitIntoPieces } from '../../../shared/protocol/framer';
import { osp128, psrf103 } from '../../../shared/protocol/messages';
import { wrapPayload } from '../../../shared/protocol/osp/packet';
import { scratchFolder } from '../../support/cli';
import { lacksShared, sharedPath } from '../../support/needs';
import { connected, scripted } from '../receiver/rig';

const HOUR_MS = 3_600_000;
const options = { signal: new AbortController().signal };
const range = (count) => Array.from({ length: count }, (_, index) => index + 1);

async function saved({ receiver, clock }) {
  const path = join(scratchFolder(), 'orbits.json');
  const result = await clock.runUntil(saveOrbits(receiver, path, options));
  return { ...result, path, orbits: await readOrbits(path) };
}

const restored = ({ receiver, clock }, orbits, skyMs?) =>
  clock.runUntil(restoreOrbits(receiver, restorablePart(orbits, clock.unixMs(), skyMs), options));

/** Holds records by PRN, acknowledges everything, and keeps only the ephemerides that it `takes`. */
async function scriptedSirf(held = new Map(), takes = (prn) => prn > 0) {
  const heard = [];
  const say = (payload) => bench.transport.listener.onBytes(wrapPayload(payload));
  const answer = ([mid, ...rest]) => {
    if (mid === 128) held.clear();
    if (mid === 149 && takes(rest[1])) held.set(rest[1], [15, rest[1], ...rest]);
    // The ACK comes first here, which no recording shows, but nothing rules out.
    say([11, mid, 0]);
    if (mid !== 147) return;
    [...held.values()].forEach((record, n) => bench.clock.after(n * 200, () => say(record)));
  };
  const write = async (bytes) => {
    heard.push(bytes);
    bench.clock.after(20, () => answer(bytes.subarray(4, -4)));
  };
  const bench = await scripted({ write }, 115200);
  onTestFinished(every(bench.clock, 1000, () => say([200, 0])));
  await bench.ready();
  return { ...bench, heard };
}

describe.skipIf(lacksShared())('ephemerides recorded from a SiRFstarIV', () => {
  // Week 1774, 568784 s, less 16 leap seconds.
  const REFERENCE_MS = Date.UTC(2014, 0, 11, 13, 59, 28);
  const recorded = (name = 'gsd4e-1hz.framed.bin') =>
    splitIntoPieces(readFileSync(sharedPath('captures', name))).flatMap((piece) =>
      piece.id === '15' ? [EPHEMERIS_KIND.recordIn(piece)] : [],
    );
  const byPrn = () => new Map(recorded().map((record) => [record[1], record]));

  test('are intact, and give their reference time and the right command', () => {
    const all = ['gsd4e-1hz.framed.bin', 'gsd4e-5s.framed.bin'].flatMap(recorded);
    expect(all.length).toBeGreaterThan(18);
    expect(all.filter((record) => !EPHEMERIS_KIND.isIntact(record))).toEqual([]);
    expect(ephemerisAgeHours(all[0], REFERENCE_MS + HOUR_MS, REFERENCE_MS)).toBe(1);
    expect(toHex(EPHEMERIS_KIND.commandsFor([all[0]])[0])).toMatch(/^A0A2005B95.*1C40B0B3$/);
  });

  test('are saved unchanged, and a receiver that takes only some is found out', async () => {
    const { orbits, ephemerides: prns } = await saved(await scriptedSirf(byPrn()));
    expect(orbits.ephemerides.map((record) => toHex(record)).sort()).toEqual(
      [...byPrn().values()].map((record) => toHex(record)).sort(),
    );
    const isOdd = (prn) => prn % 2 === 1;
    const choosy = await scriptedSirf(byPrn(), isOdd);
    const position = { latitudeDeg: 0, longitudeDeg: 0, altitudeEllipsoidM: 0 };
    const { ephemerides, isWhole } = await restored(choosy, { ...orbits, position }, REFERENCE_MS);
    expect(ephemerides).toMatchObject({
      taken: prns.filter(isOdd),
      notTaken: prns.filter((prn) => !isOdd(prn)),
    });
    expect(isWhole).toBe(false);
    expect(osp128.decode(splitIntoPieces(choosy.heard[0])[0])).toMatchObject({
      resetFlags: 3,
      ecefXM: 6_378_137,
      week: 1774,
      towS: 568_784,
    });
  });

  test('are sent with a warning after 2 hours, and refused after 4', () => {
    const orbits = { almanac: [], ephemerides: recorded().slice(0, 1), savedAtMs: REFERENCE_MS };
    const at = (hours) => restorablePart(orbits, REFERENCE_MS + hours * HOUR_MS).warnings.join();
    expect(at(1.9)).not.toContain('hours');
    expect(at(2.1)).toMatch(/over 2 hours.*PRN 1\b/);
    for (const hours of [4.1, -4.1, 168]) expect(() => at(hours)).toThrow(/Stale.*PRN 1\b/);
  });

  test('with a reference time just into the next week is not a week old', () => {
    const record = recorded()[0].fill(0, 59, 61);
    const saturdayMs = Date.UTC(2014, 0, 11, 22, 59, 44);
    expect(ephemerisAgeHours(record, saturdayMs, saturdayMs)).toBe(1);
  });
});

test('a published almanac row is intact, and not with one bit changed', () => {
  const row = fromHex('0E01 2501 415D 0224 1CCA FD61 00A1 0D07 B742 DF23 EC52 876F 2739 FFAC C160');
  expect(ALMANAC_KIND.isIntact(row)).toBe(true);
  row[9] ^= 1;
  expect(ALMANAC_KIND.isIntact(row)).toBe(false);
});

describe('on the simulator', () => {
  async function afterFactoryReset(settings) {
    const bench = await connected(`protocol=osp,${settings}`);
    await bench.send(osp128.encode({ resetFlags: 0x0c }));
    return bench;
  }

  test('all is taken after a factory reset, and an ACK alone is not believed', async () => {
    const { orbits, almanac, ephemerides } = await saved(await connected('protocol=osp'));
    expect(almanac).toEqual(range(32));
    expect(orbits).toMatchObject({ isSimulated: true, firmware: expect.stringMatching(/^Simul/) });
    expect(await restored(await afterFactoryReset(''), orbits)).toMatchObject({
      almanac: { taken: almanac },
      ephemerides: { taken: ephemerides },
      isWhole: true,
    });
    expect(await restored(await afterFactoryReset('takes-orbits=off'), orbits)).toMatchObject({
      almanac: { taken: [], notTaken: almanac },
      ephemerides: { taken: [], notTaken: ephemerides },
      isWhole: false,
    });
  });

  test('with stale ephemerides only the almanac is sent, with no restart', async () => {
    const bench = await connected('protocol=osp');
    const { orbits, ephemerides } = await saved(bench);
    bench.sent.length = 0;
    const result = await restored(bench, orbits, bench.clock.unixMs() + 24 * HOUR_MS);
    expect(bench.sent.map(({ id }) => id)).toEqual(['146', '130', '146']);
    expect(result.almanac).toMatchObject({ taken: [], alreadyHeld: range(32) });
    expect(result.ephemerides).toMatchObject({ sent: [], stale: ephemerides });
  });

  test('a receiver in NMEA ends in NMEA, with its rates', async () => {
    const bench = await connected('baud=9600');
    await bench.send(psrf103.encode({ sentence: 8, periodS: 1 }));
    expect((await saved(bench)).almanac).toHaveLength(32);
    const ids = new Set();
    bench.receiver.onPiece.on(({ piece }) => ids.add(piece.id));
    await bench.wait(3);
    expect(bench.receiver.status).toMatchObject({ protocol: 'nmea', baud: 9600 });
    expect(ids).toContain('ZDA');
  });

  test('a receiver of another family is refused', async () => {
    await expect(saved(await connected('family=mediatek'))).rejects.toThrow(/Only a SiRF/);
  });

  test('a real receiver is not given its orbits, nor anyone a damaged file', async () => {
    const { orbits, path } = await saved(await connected('protocol=osp'));
    const real = await scriptedSirf();
    await expect(restored(real, orbits)).rejects.toThrow(/simulated, and would mislead/);
    expect(real.heard).toEqual([]);

    const json = JSON.parse(readFileSync(path, 'utf8'));
    json.almanac[4] = json.almanac[4].replace(/^(.{20})./, '$1F');
    writeFileSync(path, JSON.stringify(json));
    await expect(readOrbits(path)).rejects.toThrow(/damaged: almanac\.4/);
    writeFileSync(path, '{}');
    await expect(readOrbits(path)).rejects.toThrow(/not a file that/);
  });
});

test('a receiver that holds nothing leaves no file', async () => {
  await expect(saved(await scriptedSirf())).rejects.toThrow(/Nothing was saved.*holds no orbits/);
});
