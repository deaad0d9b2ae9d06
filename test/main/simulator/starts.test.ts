import { describe, expect, test } from 'vitest';
import { parseSettings } from '../../../main/simulator/settings';
import { drawStart } from '../../../main/simulator/start-model';
import { osp128, osp232_32, psrf101, psrf104 } from '../../../shared/protocol/messages';
import { seededRandom } from '../../../shared/base/random';
import { gpsTimeAt } from '../../../shared/gnss/time';
import { bench, fieldsOf, idsOf } from './bench';

const COLD = psrf101.encode({ resetCode: 4 });
const WARM = psrf101.encode({ resetCode: 2 });
const HOT = psrf101.encode({ resetCode: 1 });

function sample(source, start, hasPredictions = true) {
  const settings = parseSettings(source);
  const random = seededRandom(3);
  const seconds = Array.from({ length: 5000 }, () => {
    const conditions = { start, hasPredictions, frameTimeS: random.uniform(0, 3000) };
    return drawStart(settings, conditions, random).ttffMs / 1000;
  });
  const mean = seconds.reduce((sum, each) => sum + each) / seconds.length;
  const variance = seconds.reduce((sum, each) => sum + (each - mean) ** 2, 0) / seconds.length;
  return { mean, deviation: Math.sqrt(variance) };
}

const lastStart = ({ transport }) => transport.l50.starts.at(-1);

describe('the model', () => {
  test.each([1, 3, 20, 35, 40, 120])('cold=%d is the mean', (cold) => {
    expect(sample(`cold=${cold}`, 'cold').mean / cold).toBeCloseTo(1, 1.7);
  });

  test('the frame spreads cold starts by about 5 s', () => {
    expect(sample('', 'cold').deviation).toBeCloseTo(5.2, 0.3);
  });

  test('hot, warm and factory starts take what a SiRFstarIV takes', () => {
    expect(sample('', 'hot').mean).toBeCloseTo(1.5, 1);
    expect(sample('', 'warm').mean).toBeCloseTo(10, 0);
    expect(sample('', 'warm', false).mean).toBeCloseTo(32, 0);
    expect(sample('', 'factory').mean).toBeCloseTo(38.5, 0);
  });

  test('slower firmware and weak signals cost time', () => {
    expect(sample('slower=1.2', 'cold').mean).toBeCloseTo(42, 0);
    expect(sample('signal=30', 'cold').mean).toBeGreaterThan(50);
    expect(sample('signal=20', 'cold').mean).toBe(Infinity);
    expect(sample('signal=20', 'hot').mean).toBeLessThan(60);
  });
});

describe('on the wire', () => {
  test('the true TTFF is that of the first byte of the first 3D epoch', async () => {
    const sim = await bench('sim:seed=4');
    await sim.listen(5.6);
    for (let trial = 0; trial < 10; trial++) {
      const messages = await sim.send(COLD, 47.3);
      const after = messages.slice(idsOf(messages).indexOf('PSRF150'));
      const gga = after[after.findIndex(({ fields }) => fields.fixType === 3) - 1];
      expect(gga.id).toBe('GGA');
      expect(gga.atMs - lastStart(sim).atMs).toBeCloseTo(lastStart(sim).ttffMs, 6);
    }
  });

  test('a seed repeats its start times on any date, and another seed does not', async () => {
    async function run(source, startUnixMs) {
      const sim = await bench(source, startUnixMs);
      await sim.listen(3);
      for (const command of [COLD, WARM, HOT]) await sim.send(command, 50);
      return sim.transport.l50.starts;
    }
    const starts = await run('sim:seed=7', Date.UTC(2024, 0, 1));
    expect(starts.map(({ start }) => start)).toEqual(['hot', 'cold', 'warm', 'hot']);
    expect(await run('sim:seed=7', Date.UTC(2031, 6, 9, 3, 4, 5, 678))).toEqual(starts);
    expect(await run('sim:seed=8', Date.UTC(2024, 0, 1))).not.toEqual(starts);
  });

  test('a cold start loses the time, then finds time, satellites and a fix in turn', async () => {
    const sim = await bench('sim:protocol=osp');
    await sim.listen(3.5);
    const messages = await sim.send(osp128.encode({ resetFlags: 4 }), 50);
    expect(idsOf(messages).slice(0, 9)).toEqual(['11', '18', '71', '41', '4', '2', '9', '7', '50']);
    const epochs = fieldsOf(messages, '41');
    expect(epochs[0]).toMatchObject({ week: 1596, utcYear: 0, navType: 0, latitudeDeg: 0 });
    const timeAt = epochs.findIndex(({ utcYear }) => utcYear === 2024);
    expect(timeAt).toBeGreaterThan(5);
    expect(epochs.findIndex(({ navType }) => navType > 0)).toBeGreaterThan(timeAt);
    const [own, second] = fieldsOf(messages, '225/6');
    expect(own.startMode).toBe(0);
    expect(Math.abs(own.ttffSinceResetS - lastStart(sim).ttffMs / 1000)).toBeLessThan(0.2);
    expect(second).toBeUndefined();
  });

  test('a hot start with nothing stored is a cold one', async () => {
    const sim = await bench('sim:power-up=cold');
    await sim.listen(2);
    await sim.send(HOT);
    expect(lastStart(sim).start).toBe('cold');
  });

  test('CGEE speeds up warm starts', async () => {
    const sim = await bench('sim:protocol=osp');
    await sim.listen(3);
    await sim.send(osp128.encode({ resetFlags: 2 }), 40);
    expect(lastStart(sim).ttffMs).toBeLessThan(15_000);
    await sim.send(osp232_32.encode({ clientEeDisabled: 1 }));
    await sim.send(osp128.encode({ resetFlags: 2 }), 45);
    expect(lastStart(sim).ttffMs).toBeGreaterThan(18_000);
  });

  test.each([
    ['', 31, 'warm'],
    ['', -31, 'cold'],
    ['aiding=off', 31, 'cold'],
  ])('with "%s", aiding at latitude %d makes a %s start', async (setting, latitudeDeg, start) => {
    const sim = await bench(`sim:power-up=cold,${setting}`);
    await sim.listen(2);
    const time = gpsTimeAt(sim.clock.unixMs());
    await sim.send(psrf104.encode({ latitudeDeg, longitudeDeg: 121, ...time, resetCode: 3 }));
    expect(lastStart(sim).start).toBe(start);
  });

  test('almanac-based positioning gives coarse fixes first, which are not the TTFF', async () => {
    const sim = await bench('sim:abp,cgee=off,power-up=warm');
    const messages = await sim.listen(45);
    const modes = fieldsOf(messages, 'RMC').map(({ mode }) => mode);
    expect(modes.join('')).toMatch(/^N*R{10,}A+$/);
    expect(lastStart(sim).ttffMs).toBeGreaterThan(18_000);
  });
});
