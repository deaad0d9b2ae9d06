import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { measureLogs } from '../../../main/accuracy/measure-logs';
import { seededRandom } from '../../../shared/base/random';
import { deviationOf } from '../../../shared/statistics/describe';
import {
  circling,
  driveLog,
  eastward,
  HOME,
  noFix,
  NOON,
  winding,
  type Drive,
} from '../../support/drives';
import { fileWith, rowsOf, sentence } from '../../support/logs';
import { lacksShared, sharedPath } from '../../support/needs';

const signal = new AbortController().signal;
const TRUTH = { ...HOME, altitudeMslM: 503, altitudeEllipsoidM: null };
const HOUR_MS = 3_600_000;

const logOf = (drive: Drive | string, name: string) => ({
  path: fileWith(typeof drive === 'string' ? drive : driveLog(drive), name),
});
const alone = (drive: Drive | string, reference = null, range = {}) =>
  measureLogs({ input: logOf(drive, 'input.nmea'), reference, ...range }, { signal });
const against = (input: Drive | string, reference: Drive | string, range = {}) =>
  alone(input, logOf(reference, 'reference.nmea'), range);
const near = (value: number, digits = 2) => expect.closeTo(value, digits);
const within = (second: number, from: number, to: number) => second >= from && second < to;

function noise(metres: number, seed = 1) {
  const random = seededRandom(seed);
  return () => random.normal(0, metres);
}

describe('against a known position', () => {
  it('gives sample percentiles, RMS and bias', async () => {
    const error = (second) => ({
      east: 0.6 * (second + 1),
      north: -0.8 * (second + 1),
      up: -second,
    });
    const result = await alone({ toS: 100, error }, TRUTH);
    expect(result).toMatchObject({
      kind: 'accuracy',
      count: 100,
      datum: 'msl',
      horizontalM: {
        p50: near(50),
        p68: near(68),
        p95: near(95),
        max: near(100),
        rms: near(58.168),
      },
      verticalM: { p50: near(49), max: near(99) },
      biasM: { east: near(30.3), north: near(-40.4), up: near(-49.5) },
    });
  });

  it('leaves out held altitudes, coarse fixes and dead reckoning', async () => {
    const gga = (time, rest) =>
      sentence(`GPGGA,${time},4806.0000,N,01130.0000,E,${rest},1.0,0,M,47,M,,`);
    const instead = (second, time) =>
      [gga(time, '1,03'), gga(time, '6,00'), gga(time, '1,02')][second];
    const result = await alone({ toS: 30, instead }, TRUTH);
    expect(result).toMatchObject({ count: 28, verticalM: { count: 27, max: near(0) } });
    expect(result.input.availability.noFixMs).toBe(2000);
  });

  it('warns of a wrong reference, a held position and a moving receiver', async () => {
    const antipode = await alone({}, { ...TRUTH, latitudeDeg: -48.1, longitudeDeg: -168.5 });
    expect(antipode.horizontalM.p50).toBeGreaterThan(12e6);
    expect(antipode.warnings.join()).toMatch(/over 1 km.*static navigation/);
    expect((await alone({ path: circling }, TRUTH)).warnings.join()).toMatch(/moves in 600 of 600/);
  });

  it('without one, gives precision and no bias, also on the date line', async () => {
    const error = (second) => ({ east: second % 2 ? 3 : -3, north: 50, up: second % 2 ? 12 : 8 });
    const result = await alone({ origin: { latitudeDeg: -17, longitudeDeg: 180 }, error });
    expect(result).toMatchObject({
      kind: 'precision',
      biasM: null,
      horizontalM: { max: near(3) },
      verticalM: { max: near(2) },
    });
  });
});

describe('availability', () => {
  const availabilityOf = async (drive, range = {}) =>
    (await alone(drive, TRUTH, range)).input.availability;

  it.each([
    ['with times', (time) => noFix(time), 0],
    ['without times', () => noFix(), 0],
    ['with a restarted clock', (time) => noFix(`00${time.slice(2)}`), 0],
    ['that are silent', () => '', 60_000],
  ])('counts outages %s', async (_, lost, silentMs) => {
    const instead = (s, time) =>
      within(s, 100, 140) || within(s, 141, 161) ? lost(time) : undefined;
    expect(await availabilityOf({ instead })).toMatchObject({
      share: 0.9,
      noFixMs: 60_000,
      silentMs,
      outageCount: 2,
      longestOutageMs: 40_000,
    });
  });

  it('counts the time before the first fix and after the last, inside the range only', async () => {
    const drive = { instead: (s) => (within(s, 30, 570) ? undefined : noFix()) };
    expect(await availabilityOf(drive)).toMatchObject({ share: 0.9, noFixMs: 60_000 });
    const range = { from: '12:00:20', to: '12:09:34' };
    expect(await availabilityOf(drive, range)).toMatchObject({ epochCount: 555, noFixMs: 15_000 });
  });

  it('takes no change of rate for an outage', async () => {
    const log = driveLog({ toS: 60, periodS: 0.2 }) + driveLog({ fromS: 60, toS: 200, periodS: 5 });
    expect(await availabilityOf(log)).toMatchObject({ share: 1, noFixMs: 0 });
  });
});

describe('against another log', () => {
  it('splits the error along the course, with right positive', async () => {
    const result = await against(
      { path: eastward, error: () => ({ east: 4, north: -3 }) },
      { path: eastward },
    );
    expect(result).toMatchObject({
      count: 600,
      horizontalM: { p95: near(5) },
      biasM: { east: near(4), north: near(-3) },
      reference: {
        alongM: { mean: near(4) },
        crossM: { mean: near(3) },
        lag: { isApartFromOffset: false },
      },
    });
  });

  it.each([
    ['straight', eastward, 0.25, {}],
    ['circling with a bias', circling, -0.4, { east: 6, north: -2 }],
    ['winding with a bias and an antenna ahead', winding, 0.15, { east: 3, ahead: 2, right: 1 }],
    ['winding with an antenna ahead and no lag', winding, 0, { ahead: 4 }],
    ['circling on GPS time', circling, 18, {}],
  ])('finds the lag: %s', async (_, path, lagS, offset) => {
    for (const hasRmc of [true, false]) {
      const jitter = noise(1);
      const error = (second) => ({
        ...offset,
        north: (offset['north'] ?? 0) + jitter(),
        east: (offset['east'] ?? 0) + jitter() + (second === 77 ? 5000 : 0),
      });
      const { reference } = await against({ path, lagS, error }, { path, hasRmc });
      expect(Math.abs(reference.lag.seconds - lagS)).toBeLessThan(0.025);
    }
  });

  it('leaves the lag in the errors, and says so', async () => {
    const result = await against({ path: eastward, lagS: 0.1 }, { path: eastward });
    expect(result.reference.alongM.mean).toEqual(near(-2));
    expect(result.warnings.join()).toMatch(/0\.10 s behind the reference. The errors include/);
  });

  it.each([true, false])(
    'gives no lag or course for a parked reference (RMC: %s)',
    async (hasRmc) => {
      const jitter = noise(1.5);
      const { reference } = await against(
        {},
        { hasRmc, error: () => ({ east: jitter(), north: jitter() }) },
      );
      expect(reference).toMatchObject({ lag: null, alongM: null, crossM: null });
    },
  );

  it('gives no lag where the reference only wanders', async () => {
    const jitter = noise(3);
    const path = (second): [number, number] => [3 * Math.sin(second / 4), 0];
    const error = () => ({ east: jitter(), north: jitter() });
    expect((await against({ error, toS: 120 }, { path, toS: 120 })).reference.lag).toBeNull();
  });

  it('interpolates over 2 s and no more, and never extrapolates', async () => {
    const instead = (second) => ([10, 20, 21].includes(second) ? '' : undefined);
    const result = await against(
      { path: eastward, fromS: 0.5, toS: 40 },
      { path: eastward, toS: 40, instead },
    );
    expect(result).toMatchObject({ count: 36, horizontalM: { max: near(0) } });
    expect(result.reference.availability.noFixMs).toBe(3000);
  });

  it('compares heights on the ellipsoid, unless a geoid separation is missing', async () => {
    const error = () => ({ up: 1.5 });
    expect(await against({ geoidM: 43, error }, { geoidM: 47.5 })).toMatchObject({
      datum: 'ellipsoid',
      biasM: { up: near(1.5) },
    });
    const result = await against({ geoidM: null, error }, { geoidM: 47.5 });
    expect(result).toMatchObject({ datum: 'msl', biasM: { up: near(2) } });
    expect(result.warnings.join()).toMatch(/geoids differ/);
  });

  const midnight = NOON + 12 * HOUR_MS - 300_000;
  const rolloverS = 1024 * 604_800;
  it.each<[string, Drive, Drive]>([
    ['midnight', { startMs: midnight }, { startMs: midnight }],
    [
      'midnight without dates',
      { startMs: midnight, hasRmc: false },
      { startMs: midnight, hasRmc: false },
    ],
    ['one dateless log', { startMs: midnight, hasRmc: false }, { startMs: midnight, fromS: -400 }],
    [
      'a dateless reference from the day before',
      { startMs: midnight + 400_000 },
      { startMs: midnight + 400_000, fromS: -400, hasRmc: false },
    ],
    ['a 1,024-week offset', { clockS: () => -rolloverS }, {}],
    ['a rollover inside the log', {}, { clockS: (s) => (s > 300 ? -rolloverS : 0) }],
    [
      'the date line',
      { origin: { latitudeDeg: -17, longitudeDeg: 179.95 } },
      { origin: { latitudeDeg: -17, longitudeDeg: 179.95 }, fromS: -0.5, toS: 601 },
    ],
  ])('pairs across %s', async (_, input, reference) => {
    const result = await against(
      { path: eastward, error: () => ({ north: 2 }), ...input },
      { path: eastward, ...reference },
    );
    expect(result).toMatchObject({ count: 600, horizontalM: { p50: near(2), max: near(2) } });
    expect(result.input.availability.share).toBe(1);
  });

  it('finds a dateless log late in a long reference', async () => {
    const reference = driveLog({ fromS: -50_000, toS: 0, periodS: 50 }) + driveLog();
    expect((await against({ hasRmc: false }, reference)).count).toBe(600);
  });

  it('loses only its own epochs to a wrong time, on either side', async () => {
    const clockS = (second) => ({ 0: 9e6, 200: 7200, 300: -86_400 })[second] ?? 0;
    for (const [input, reference] of [
      [{ clockS }, {}],
      [{}, { clockS }],
    ]) {
      const result = await against({ path: eastward, ...input }, { path: eastward, ...reference });
      expect(result.count).toBeGreaterThanOrEqual(597);
      expect(result.horizontalM.max).toEqual(near(0));
      expect(result.warnings.join()).toMatch(
        /3 fixes whose time is missing, repeated or out of order/,
      );
    }
  });

  it('warns when the leap seconds are learnt in mid-drive', async () => {
    const result = await against(
      { path: eastward, clockS: (s) => (s < 100 ? 2 : 0) },
      { path: eastward },
    );
    expect(result).toMatchObject({ count: 598, horizontalM: { p50: near(0), max: near(40, 1) } });
    expect(result.warnings.join()).toMatch(/leap seconds/);
  });

  it('pairs C/N0 by satellite and band, whatever the rates', async () => {
    const result = await against(
      {
        sky: (s) =>
          s % 5
            ? []
            : [
                ['GP', 5, 40],
                ['GP', 7, 30],
                ['GP', 9, 20],
                ['GP', 11, 25],
              ],
      },
      {
        sky: (s) =>
          s % 5 === 2
            ? [
                ['GP', 5, 42, 1],
                ['GP', 7, 34, 1],
                ['GP', 9, '', 1],
                ['GP', 5, 50, 8],
                ['GA', 11, 45, 7],
              ]
            : [],
      },
    );
    expect(result.reference.cn0).toEqual({
      meanDb: -3,
      signals: [
        { satellite: 'G05', band: 'L1', count: 120, inputDbHz: 40, referenceDbHz: 42 },
        { satellite: 'G07', band: 'L1', count: 120, inputDbHz: 30, referenceDbHz: 34 },
      ],
    });
  });

  it('keeps to a time range, and refuses an empty one', async () => {
    const range = { from: '2024-06-15T12:01:00Z', to: '2024-06-15T12:01:59Z' };
    expect((await against({}, {}, range)).count).toBe(60);
    await expect(against({}, {}, { from: '13:00' })).rejects.toThrow(/Nothing lies.*12:09:59/);
  });

  it('refuses logs that share no time, with both spans', async () => {
    await expect(against({}, { startMs: NOON + 24 * HOUR_MS })).rejects.toThrow(
      'input.nmea covers 2024-06-15 12:00:00 to 2024-06-15 12:09:59 UTC. reference.nmea covers 2024-06-16 12:00:00 to',
    );
    await expect(against({ hasRmc: false }, { startMs: NOON + HOUR_MS })).rejects.toThrow(
      /12:09:59 UTC \(no date\)/,
    );
  });
});

describe.skipIf(lacksShared())('real captures', () => {
  it.each(['gsd4t-cold-start.framed.bin', 'sirfstarv.log', 'quectel-l76k-nmea.log'])(
    'gives %s the scatter of another decoder’s positions, and no difference from itself',
    async (name) => {
      const input = { path: sharedPath('captures', name) };
      const rows = rowsOf(readFileSync(input.path.replace(/(\.\w+)+$/, '.expected.csv'), 'utf8'));
      const variance = (column: string) =>
        deviationOf(rows.map((row) => Number(row[column]))) ** 2 * (1 - 1 / rows.length);
      const shrink = Math.cos((Number(rows[0].latitude_deg) * Math.PI) / 180);
      const rmsM =
        111_200 * Math.sqrt(variance('latitude_deg') + variance('longitude_deg') * shrink ** 2);
      const precision = await measureLogs({ input, reference: null }, { signal });
      expect(precision.count).toBe(rows.length);
      expect(precision.horizontalM.rms / rmsM).toEqual(near(1, 1.5));
      expect(await measureLogs({ input, reference: input }, { signal })).toMatchObject({
        count: rows.length,
        horizontalM: { max: 0 },
        reference: { cn0: { meanDb: 0 } },
      });
    },
  );
});
