import { expect, it } from 'vitest';
import { timeAxis } from '../../../renderer/charts/axes';
import { looksAlike, splitOption } from '../../../renderer/charts/split-option';
import { SkyHistory } from '../../../renderer/history/sky-history';
import { barsOption } from '../../../renderer/windows/tracking/bars-option';
import { skyOption } from '../../../renderer/windows/tracking/sky-option';
import { satellite } from '../epochs';

const FRAME = { widthPx: 300, heightPx: 300, fontPx: 11, series: [] };

/** The layers that must be drawn again when a satellite changes so. */
function redrawn(optionOf, change) {
  const [before, after] = [{}, change].map((fields) =>
    splitOption({ ...optionOf([satellite(5, fields)]), tooltip: undefined }),
  );
  return ['back', 'front'].filter((layer) => !looksAlike(before[layer], after[layer]));
}

it('draws again only the layers that a change shows in', () => {
  const bars = (satellites) => barsOption(satellites, FRAME);
  const sky = (satellites) => skyOption(satellites, new SkyHistory(), FRAME);
  expect(redrawn(bars, {})).toEqual([]);
  expect(redrawn(bars, { cn0DbHz: 21 })).toEqual(['front']);
  // Both take the new scale, or the bars would stand against the wrong numbers.
  expect(redrawn(bars, { cn0DbHz: 55 })).toEqual(['back', 'front']);
  expect(redrawn(sky, { cn0DbHz: 21 })).toEqual([]);
  expect(redrawn(sky, { azimuthDeg: 1 })).toEqual(['front']);
});

it('tells axes apart by the texts of their ticks, and any other function by its identity', () => {
  const axis = () => timeAxis({ fromMs: 100, toMs: 60_100 }, { width: 500 }, 11, []);
  const inOtherWords = { ...axis(), axisLabel: { ...axis().axisLabel, formatter: String } };
  expect(looksAlike(axis(), axis())).toBe(true);
  expect(looksAlike(axis(), inOtherWords)).toBe(false);
  expect(looksAlike({ formatter: () => 1 }, { formatter: () => 1 })).toBe(false);
});
