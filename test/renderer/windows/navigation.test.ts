import { describe, expect, it } from 'vitest';
import { isAtLeast2d } from '../../../shared/epoch/epoch';
import { deviationOf, parsePlace } from '../../../renderer/windows/navigation/deviation';
import { errorRowsOf, ppsReadout, throughputOf } from '../../../renderer/windows/navigation/health';
import { planeArea, viewAfter, viewFitting } from '../../../renderer/plots/plane';
import { MapProjection, onTangentPlane, positionAt } from '../../../renderer/plots/projection';
import {
  overviewTrace,
  quantitiesOf,
  recentTrace,
} from '../../../renderer/windows/navigation/quantities';
import { readoutsOf } from '../../../renderer/windows/navigation/readouts';
import { cursorLines } from '../../../renderer/windows/navigation/series-plot';
import { isTileAddress } from '../../../renderer/windows/navigation/tile-address';
import { runsOf, spaced } from '../../../renderer/plots/track-marks';
import { formatDms, formatDop } from '../../../renderer/windows/navigation/value-text';
import { OverviewBuilder } from '../../../shared/epoch/overview';
import { dayOfDate } from '../../../shared/gnss/time';
import { epochAt, fixAt, presentAt, upTo } from '../epochs';

const metres = { symbol: 'm', fromSi: (value) => value };
const feet = { symbol: 'ft', fromSi: (value) => value / 0.3048 };
const SI = { length: metres, speed: { ...metres, symbol: 'm/s' } };
const METRES_PER_DEGREE_EAST = 111_319.4908;
const eastOfZero = (eastM: number) => ({
  latitudeDeg: 0,
  longitudeDeg: eastM / METRES_PER_DEGREE_EAST,
});

describe('readouts', () => {
  function shown(epochs, units = SI) {
    const all = Object.values(readoutsOf(epochs, presentAt(epochs.length - 1), units)).flat();
    return Object.fromEntries(
      all.map(({ label, reading, caveat }) => [label, reading && { ...reading, caveat }]),
    );
  }

  it('show a zero as zero, and the unknown as unknown', () => {
    const values = shown([fixAt(0, { speedMps: 0, altitudeMslM: -0.01 })]);
    expect(values.Speed.value).toBe('0.00 m/s');
    expect(values['Alt. sea level'].value).toBe('0.0 m');
    expect([values.Course, values['ECEF X'], values.HDOP, values.Bias]).toEqual([
      null,
      null,
      null,
      null,
    ]);
  });

  it('mark a coarse position and a held altitude, in the user’s units', () => {
    const epoch = fixAt(0, { fixType: 'coarse', altitudeMslM: 30.48, altitudeHeld: true });
    const values = shown([epoch], { ...SI, length: feet });
    expect(values.Latitude.caveat).toBe('coarse');
    expect(values['Alt. sea level']).toMatchObject({ value: '100.0 ft', caveat: 'held' });
  });

  it('keep the last position, stale, when the fix is lost', () => {
    const values = shown([fixAt(0), epochAt(1, { fixType: 'none' })]);
    expect(values.Type).toMatchObject({ value: 'No fix', staleForMs: null });
    expect(values.Latitude).toMatchObject({ value: '48.0000000°', staleForMs: 1000 });
  });

  it('find GPS time from NMEA’s UTC, also inside a leap second', () => {
    const leap = { protocol: 'nmea', utcDay: dayOfDate(2016, 12, 31), timeOfDayMs: 86_400_000 };
    const values = shown([fixAt(0, leap)]);
    expect(
      [values.UTC, values['GPS week'], values['Time of week']].map(({ value }) => value),
    ).toEqual(['23:59:60.000', '1930', '17.000 s']);
  });

  it('do not vouch for GPS time before the receiver knows the time', () => {
    const values = shown([epochAt(0, { fixType: 'none', gpsWeek: 1622, towS: 4 })]);
    expect([values['GPS week'].caveat, values['Time of week'].caveat]).toEqual([
      'unconfirmed',
      'unconfirmed',
    ]);
  });

  it('word the DOP cap, and carry rounded seconds', () => {
    expect([49.8, 250 * 0.2, 99.99].map(formatDop)).toEqual(['49.80', '50 or worse', '99.99']);
    expect(formatDms(-11.99999999, 'EW')).toBe('12°00′00.000″ W');
    expect(formatDms(48.1173, 'NS')).toBe('48°07′02.280″ N');
  });
});

describe('deviation', () => {
  const oneToHundredM = upTo(100).map((n) => eastOfZero(n + 1));

  it('counts distances from a reference, bias included', () => {
    const fixes = oneToHundredM.map((fix, n) => ({
      ...fix,
      altitudeMslM: 20 - n,
      altitudeEllipsoidM: 60 - n,
    }));
    const { horizontalM, verticalM, biasM } = deviationOf(fixes, parsePlace('0, 0, 21'));
    expect([horizontalM.p50, horizontalM.p95, biasM.east, verticalM.p95, biasM.up]).toEqual(
      [50, 95, 50.5, 95, -50.5].map((m) => expect.closeTo(m, 3)),
    );
    expect(deviationOf(fixes, parsePlace('0, 0')).verticalM).toBeNull();
  });

  it('finds the mean across the date line', () => {
    const positions = [179.99999, -179.99999].map((longitudeDeg) => ({
      latitudeDeg: 0,
      longitudeDeg,
    }));
    expect(deviationOf(positions, null).horizontalM.p95).toBeCloseTo(1.113, 3);
  });

  it('does not take the far side of the Earth for near', () => {
    expect(
      deviationOf([eastOfZero(0)], { latitudeDeg: 0, longitudeDeg: 180 }).horizontalM.p50,
    ).toBeGreaterThan(1e7);
  });

  it('of a long session is not inflated by thinning', () => {
    const builder = new OverviewBuilder();
    for (const n of upTo(50_000))
      builder.addEpoch(fixAt(n, eastOfZero(((n * 0.618_034) % 1) * 100)));
    const { evenSample } = builder.overview();
    expect(evenSample.map(({ atMs }) => atMs)).toEqual(upTo(3125).map((n) => n * 16_000));
    expect(deviationOf(evenSample, null).horizontalM.p50).toBeCloseTo(25, 0);
  });

  it('leaves out what is not a satellite fix', () => {
    const types = ['3d', '2d', 'fix', 'coarse', 'degraded', 'deadReckoning', 'manual'];
    expect(types.filter((fixType) => isAtLeast2d({ fixType }))).toEqual(['3d', '2d', 'fix']);
  });

  it('reads a reference, and refuses anything doubtful', () => {
    expect(parsePlace(' −33.5°  151 ')).toMatchObject({ latitudeDeg: -33.5, longitudeDeg: 151 });
    expect(parsePlace('33°30′ S, 70,25 W')).toMatchObject({
      latitudeDeg: -33.5,
      longitudeDeg: -70.25,
    });
    for (const text of ['', '48', '91, 0', '0, 181', '48,1 11', '48 N, 11', '1, 2, 3, 4'])
      expect(parsePlace(text)).toBeNull();
  });
});

describe('the track', () => {
  const box = { left: 40, top: 20, width: 600, height: 200 };

  it('is to scale, with all of it in view', () => {
    const view = viewFitting(
      [
        [0, 0],
        [30, 500],
      ],
      box,
      1,
    );
    const { x: xAxis, y: yAxis } = planeArea(view, box, { fontPx: 11 }, feet);
    expect((xAxis.max - xAxis.min) / (yAxis.max - yAxis.min)).toBeCloseTo(3, 9);
    expect([yAxis.min < 0, yAxis.max > 500]).toEqual([true, true]);
    expect(xAxis.ticks.find(({ text }) => text === '1000 ft').at).toBeCloseTo(304.8, 9);
  });

  it('zooms about the pointer', () => {
    const gesture = { kind: 'zoom', factor: 2, xPx: 640, yPx: 20 };
    expect(viewAfter(gesture, { centre: [0, 0], metresPerPx: 1 }, box)).toEqual({
      centre: [150, 50],
      metresPerPx: 0.5,
    });
  });

  it('is not joined across a lost fix or a coarse position', () => {
    const points = ['3d', '3d', '3d', 'coarse', '3d'].map((fixType, n) => ({
      source: fixAt(n, { fixType }),
      at: n,
    }));
    expect(runsOf(points, [1500])).toEqual([[0, 1], [2], [4]]);
  });

  it('lies on the street map’s projection', () => {
    const projection = new MapProjection({ latitudeDeg: 60, longitudeDeg: 18 });
    const point = { latitudeDeg: 60.01, longitudeDeg: 18.02 };
    expect(projection.project(point)[0]).toBeCloseTo(0.01 * METRES_PER_DEGREE_EAST, 2);
    expect(projection.unproject(projection.project(point)).latitudeDeg).toBeCloseTo(60.01, 9);
    // A pixel of the single tile of level 0 is 156,543 m at the equator.
    expect(projection.zoomAt(156_543.034 / 2)).toBeCloseTo(0, 6);
  });

  it('finds the position under a view far from its origin', () => {
    const origin = { latitudeDeg: 60, longitudeDeg: 18 };
    const far = { latitudeDeg: 64, longitudeDeg: 25 };
    const project = (position) => onTangentPlane(origin, position);
    expect(positionAt(project(far), project, new MapProjection(origin))).toEqual({
      latitudeDeg: expect.closeTo(64, 6),
      longitudeDeg: expect.closeTo(25, 6),
    });
  });

  it('takes only tile addresses that can be filled in', () => {
    expect(isTileAddress('http://localhost:8080/{z}/{x}/{-y}.png?key=1')).toBe(true);
    const paths = ['{z}/{x}.png', '{z}/{x}/{y}.png?{key}'].map(
      (path) => `http://localhost/${path}`,
    );
    for (const address of ['', 'tiles/{z}/{x}/{y}.png', ...paths])
      expect(isTileAddress(address)).toBe(false);
  });
});

it('plots a held altitude apart from the measured one', () => {
  const epochs = [true, false, false].map((altitudeHeld, n) =>
    fixAt(n, { altitudeMslM: n, altitudeHeld }),
  );
  const { measured, held } = recentTrace(quantitiesOf(SI)[0], epochs);
  expect(measured.map(([, value]) => value)).toEqual([null, 1, 2]);
  expect(held.map(([, value]) => value)).toEqual([0, null, null]);
});

it('reads a thinned series as the range of a stretch, not as the value of another moment', () => {
  const builder = new OverviewBuilder();
  for (const n of upTo(5000)) builder.addEpoch(fixAt(n, { speedMps: n % 8 }));
  const whole = builder.overview();
  const trace = overviewTrace(quantitiesOf(SI)[1], whole, null);
  expect(cursorLines([trace], 3000, whole.stretchMs, null)).toEqual([
    '0:00:00.000 to 0:00:08.192',
    'Speed: 0.00 m/s to 7.00 m/s',
  ]);
});

describe('health', () => {
  const message = (fields, atMs = 0) => ({ fields, atMs });

  it('tells an empty OSP 9 from an idle processor', () => {
    const zeros = { segStatMaxS: 0, segStatLatencyS: 0, averageTrackTimeS: 0, lastMillisecondS: 0 };
    expect(throughputOf({ 9: message(zeros) }, presentAt(0))).toBe('unreported');
    const rows = throughputOf({ 9: message({ ...zeros, lastMillisecondS: 0.485 }) }, presentAt(0));
    expect(rows.at(-1).reading.value).toBe('485.00 ms');
  });

  it('says what the pulse’s time is worth', () => {
    const text = (status) => ppsReadout({ 52: message({ status }) }, presentAt(0)).reading.value;
    expect([0, 1, 3, 7].map(text)).toEqual([
      'Time not valid',
      'Valid, GPS time',
      'Valid, UTC unconfirmed',
      'Valid, UTC',
    ]);
  });

  it('gathers errors by kind', () => {
    const errors = [4107, 8193, 4107, 77].map((errorId, n) => message({ errorId, data: [n] }, n));
    expect(errorRowsOf(errors)).toMatchObject([
      { severity: 'Notice', text: 'Unknown error (77)', count: 1 },
      { severity: 'Warning', count: 2, lastData: '2' },
      { severity: 'Alert', text: 'Out of buffers (8193)' },
    ]);
  });
});

it('draws a track with a point for each pixel, up to its very end', () => {
  const run = upTo(24).map((step) => [step / 4, 0]);
  expect(spaced(run, 2).map(([east]) => east)).toEqual([0, 2, 4, 5.75]);
});
