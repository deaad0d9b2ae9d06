import { expect, it } from 'vitest';
import { spotNear } from '../../../renderer/plots/plot';
import { SkyHistory } from '../../../renderer/history/sky-history';
import { barsPlot, rowsOf } from '../../../renderer/windows/tracking/bars-plot';
import {
  describeChannelState,
  summariseChannelState,
} from '../../../renderer/windows/tracking/channel-state';
import { meanByBand } from '../../../renderer/windows/tracking/elevation-plot';
import { trackedCountOf } from '../../../renderer/history/satellites';
import { SignalTraces } from '../../../renderer/windows/tracking/signal-traces';
import { skyPlot } from '../../../renderer/windows/tracking/sky-plot';
import { spreadInCircle, spreadInColumn } from '../../../renderer/windows/tracking/spread';
import { satellite, upTo, viewAt } from '../epochs';

const BARS_FRAME = { widthPx: 350, heightPx: 270, fontPx: 11, series: [] };

it('puts channel states into words', () => {
  expect([0, 0xbf, 0xad, 0x21, 0x80].map(summariseChannelState)).toEqual([
    'Not acquired',
    'Full lock, Ephemeris held',
    'No carrier phase or carrier lock, Ephemeris held',
    'Acquired, Code locked',
    'Ephemeris held',
  ]);
  expect(describeChannelState(0x12d)).toBe('Acquired, Bit sync, Subframe sync, Code locked');
});

it('keeps one signal history per satellite, broken while it is lost', () => {
  const galileo = satellite(5, { system: 'Galileo', cn0DbHz: 30 });
  const epochs = [
    viewAt(0, galileo, satellite(5)),
    viewAt(2, galileo, satellite(5, { cn0DbHz: null })),
    viewAt(4, satellite(5, { cn0DbHz: 42 })),
  ];
  expect(
    new SignalTraces()
      .of(epochs)
      .map(({ name, samples }) => [name, ...samples.map(([, value]) => value)]),
  ).toEqual([
    ['G05', 40, null, 42],
    ['E05', 30, 30, null],
  ]);
});

it('gives the same signal histories view by view, through previews and scrolling, as at once', () => {
  const growing = new SignalTraces();
  const isHeard = (prn, second) => second % (prn + 3) > 1 && second < 15 * prn;
  const viewOf = (second, cn0DbHz) =>
    viewAt(
      second,
      ...[1, 2, 3]
        .filter((prn) => isHeard(prn, second + cn0DbHz))
        .map((prn) => satellite(prn, { cn0DbHz })),
    );
  const plain = (traces) => traces.map(({ name, samples }) => [name, samples]);
  let views = [];
  for (const second of upTo(50).filter((each) => each < 20 || each > 30)) {
    const earlier = views.slice(-12);
    for (const cn0DbHz of [1, 2]) {
      views = [...earlier, viewOf(second, cn0DbHz)];
      expect(plain(growing.of(views))).toEqual(plain(new SignalTraces().of(views)));
    }
  }
});

it('draws no satellite at a direction that is unknown, and tells the rest apart without colour', () => {
  const satellites = [
    satellite(1, { elevationDeg: 90, azimuthDeg: 0 }),
    satellite(70, { system: 'GLONASS', elevationDeg: -2, azimuthDeg: 270 }),
    satellite(3, { elevationDeg: null, azimuthDeg: null }),
  ];
  const frame = { widthPx: 300, heightPx: 300, fontPx: 11, series: [] };
  const { marks, tooltips } = skyPlot(satellites, new SkyHistory(), frame);
  const radiusPx = 150 - 1.7 * 11;
  expect(marks.filter(({ kind, sizePx }) => kind === 'symbols' && sizePx < 40)).toMatchObject([
    { centres: [[150, 150]], shape: 'circle' },
    { centres: [[expect.closeTo(150 - radiusPx), expect.closeTo(150)]], shape: 'square' },
  ]);
  expect(tooltips.spots().map(({ text }) => text().slice(0, 3))).toEqual(['G01', 'R70']);
});

it('wraps many bars into even rows', () => {
  expect(rowsOf(upTo(41), 19.5).map((row) => row.length)).toEqual([14, 14, 13]);
  expect(rowsOf([], 0.2)).toEqual([]);
});

it('averages signal levels in bands of elevation', () => {
  expect(
    meanByBand([
      [2, 30],
      [8, 34],
      [80, 46],
      [90, 48],
    ]),
  ).toEqual([
    [5, 32],
    [85, 47],
  ]);
});

it('moves sky marks apart until none covers another, and keeps them in the plot', () => {
  const crowd = [...upTo(5).map((n) => ({ x: 98 - n, y: 0 })), { x: 98, y: 0 }, { x: -50, y: 0 }];
  const spread = spreadInCircle(
    crowd.map((point) => ({ ...point, radiusPx: 9 })),
    100,
  );
  const distances = spread.flatMap((a, n) =>
    spread.slice(n + 1).map((b) => Math.hypot(a.x - b.x, a.y - b.y)),
  );
  expect(Math.min(...distances)).toBeGreaterThan(17);
  expect(Math.max(...spread.map(({ x, y }) => Math.hypot(x, y)))).toBeLessThan(100.5);
  expect(spread.at(-1)).toMatchObject({ x: -50, y: 0 });
});

it('counts a used satellite as tracked before its C/N0 is known', () => {
  const states = [
    { used: true, cn0DbHz: null },
    { used: false, cn0DbHz: 30 },
    { used: false, cn0DbHz: null },
  ];
  expect(trackedCountOf(states.map((state, n) => satellite(n + 1, state)))).toBe(2);
});

it('gives a larger sky mark more room', () => {
  const [a, b] = spreadInCircle(
    [9, 14].map((radiusPx, x) => ({ x, y: 0, radiusPx })),
    100,
  );
  expect(b.x - a.x).toBeCloseTo(23);
});

it('stacks the labels of lines that end together, inside the plot', () => {
  expect(spreadInColumn([0, 1, 50, 52, 100, 100], 10, 0, 100)).toEqual([0, 10, 46, 56, 90, 100]);
});

it('gives each name under the bars its own room, whatever the font measures', () => {
  const satellites = upTo(17).map((n) => satellite(120 + n, { system: 'SBAS' }));
  const { marks } = barsPlot(satellites, BARS_FRAME);
  const [first, second] = ['120', '121'].map((prn) => marks.find(({ text }) => text === prn));
  const letter = marks.find(({ text }) => text === 'S');
  expect(first.at[1] - letter.at[1]).toBeGreaterThan(first.sizePx);
  expect(second.at[0] - first.at[0]).toBeGreaterThan(3 * 0.7 * first.sizePx);
});

it('ends each bar at its level on the axis, and gives it its own tooltip', () => {
  const satellites = [satellite(1, { cn0DbHz: 20 }), satellite(2, { cn0DbHz: 60 })];
  const { marks, tooltips } = barsPlot(satellites, BARS_FRAME);
  const tickPx = (level) => marks.find(({ text, align }) => text === level && align).at[1];
  const bars = marks.filter(({ heightPx }) => heightPx !== undefined);
  expect(
    bars.map(({ centres: [[, y]], heightPx }) => [y - heightPx / 2, y + heightPx / 2]),
  ).toEqual(
    ['20', '60'].map((level) => [expect.closeTo(tickPx(level)), expect.closeTo(tickPx('0'))]),
  );
  const under = (at) => spotNear(tooltips.spots(), tooltips.reachPx, at)?.text();
  expect(under(bars[1].centres[0])).toMatch(/^G02.*\nC\/N0: 60.0/);
  expect(under([340, 130])).toBeUndefined();
});
