import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { gga, gsa, liveLine, ofSentences, rmc } from './sentences';

const TYPES = ['GGA', 'RMC', 'GSA', 'GSV', 'VTG'];

/** Every sentence of epoch `n` bears its number, so that a misplaced one shows. */
function cycle(order: string[], n: number) {
  const time = String(100010 + n);
  const hdop = `${n + 1}.0`;
  const bodies = {
    GGA: gga(time, 1, '07', hdop),
    RMC: rmc(time).replace('1.00,10.00', ','),
    GSA: gsa(3, `${n + 1}.5,${hdop},1.0`),
    GSV: `GPGSV,1,1,01,03,10,020,${30 + n}`,
    VTG: `GPVTG,${n}.0,T,,M,1.0,N,1.9,K,A`,
  };
  return order.map((type) => bodies[type]);
}

const numbersOf = ({ timeOfDayMs, pdop, satellites, courseDeg }) => [
  timeOfDayMs / 1000 - 36_010,
  pdop - 1.5,
  satellites[0]?.cn0DbHz - 30,
  courseDeg,
];
const fixesOf = (epochs) => epochs.filter(({ fixType }) => fixType !== null);
const anyOrder = fc.shuffledSubarray(TYPES, { minLength: TYPES.length });
const EPOCHS = [0, 1, 2, 3, 4];

describe('a receiver’s cycle', () => {
  it('is read in any order from a log that begins with it', async () => {
    const property = fc.property(anyOrder, (order) => {
      const epochs = ofSentences(...EPOCHS.flatMap((n) => cycle(order, n)));
      expect(epochs.map(numbersOf)).toEqual(EPOCHS.map((n) => [n, n, n, n]));
    });
    await fc.assert(property);
  });

  it('is read in any order from a live line that was joined anywhere, and outlasts a break', async () => {
    const property = fc.property(anyOrder, fc.nat(4), (order, missed) => {
      const { epochs, send, flush } = liveLine();
      send(0, ...cycle(order, 0).slice(missed));
      for (const n of [1, 2, 3]) send(1000 * n, ...cycle(order, n));
      flush();
      send(9000, ...cycle(order, 4));
      flush();
      const whole = fixesOf(epochs).slice(-3);
      expect(whole.map(numbersOf)).toEqual([2, 3, 4].map((n) => [n, n, n, n]));
      expect(whole.map(({ atMs }) => atMs)).toEqual([2000, 3000, 9000]);
    });
    await fc.assert(property);
  });

  it.each([
    ['trails', ['RMC', 'GGA', 'GSA', 'GSV'], 2],
    ['leads', ['GSA', 'GSV', 'RMC', 'GGA'], 2],
  ])('is told by the DOPs in a cut log whose GSA %s', (_, order, missed) => {
    const sentences = EPOCHS.flatMap((n) => cycle(order, n)).slice(missed);
    const last = fixesOf(ofSentences(...sentences)).slice(-3);
    expect(last.map((epoch) => numbersOf(epoch).slice(0, 3))).toEqual(
      [2, 3, 4].map((n) => [n, n, n]),
    );
  });

  it('is not taken from stamps in whole seconds that step inside a burst', () => {
    const { epochs, assembler, send } = liveLine();
    const order = ['RMC', 'GGA', 'GSA', 'GSV', 'VTG'];
    for (const n of EPOCHS)
      cycle(order, n).forEach((body, at) => send(1000 * (n + (at > 2 ? 1 : 0)), body));
    assembler.flush();
    expect(epochs.map(numbersOf)).toEqual(EPOCHS.map((n) => [n, n, n, n]));
  });

  it.each([
    ['before', (time, type) => [gsa(type), gga(time)], 1],
    ['after', (time, type) => [gga(time), gsa(type)], 0],
  ])('lends no GSA sent %s a lost GGA to another epoch', (_, burst, ggaAt) => {
    const { epochs, send, flush } = liveLine();
    send(0, ...burst('100000', 2));
    send(1000, ...burst('100001', 2));
    send(2000, ...burst('100002', 3).toSpliced(ggaAt, 1));
    send(3000, ...burst('100003', 2));
    flush();
    expect(fixesOf(epochs).map(({ atMs, fixType }) => [atMs, fixType])).toEqual([
      [0, '2d'],
      [1000, '2d'],
      [3000, '2d'],
    ]);
  });

  it('lets nothing from before a break complete an epoch after it', () => {
    const { epochs, send, flush } = liveLine();
    send(0, gsa(2), gga('100000'));
    send(1000, gsa(3), 'GPGSV,2,1,05,03,10,020,40');
    flush();
    send(1100, 'GPGSV,2,2,05,09,10,020,40', gga('100001', 1, '03'));
    flush();
    expect(epochs.at(-1)).toMatchObject({ fixType: '2d', dimensionStated: false, satellites: [] });
  });

  it('says whether a GSA of the epoch itself stated 2D or 3D', () => {
    const epochs = ofSentences(gga('100000'), gsa(2), gga('100001'));
    expect(epochs.map(({ fixType, dimensionStated }) => [fixType, dimensionStated])).toEqual([
      ['2d', true],
      ['3d', false],
    ]);
  });

  it('parts two epochs that bear one time', () => {
    const { epochs, send, flush } = liveLine();
    send(0, gga('100000'), gsa(2));
    send(1000, gga('100000'), gsa(3));
    flush();
    expect(epochs.map(({ atMs, fixType }) => [atMs, fixType])).toEqual([
      [0, '2d'],
      [1000, '3d'],
    ]);
    expect(ofSentences(gga('100000', 0), gga('100000'))).toHaveLength(2);
    expect(ofSentences(gga('100000'), gga('100000'))).toHaveLength(1);
  });

  it('keeps a fix apart from a sentence that has no time and no fix', () => {
    const epochs = ofSentences('GPGGA,,,,,,0,00,,,M,0.0,M,,0000', rmc('100000'));
    expect(epochs.map(({ fixType }) => fixType)).toEqual(['none', 'fix']);
  });
});
