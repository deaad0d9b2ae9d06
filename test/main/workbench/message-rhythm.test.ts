import { expect, it } from 'vitest';
import { MessageRhythm } from '../../../main/workbench/message-rhythm';

const every = (periodMs, fromMs, toMs) =>
  Array.from({ length: Math.ceil((toMs - fromMs) / periodMs) }, (_, n) => fromMs + n * periodMs);
const inThrees = (times) => times.flatMap((atMs) => [atMs, atMs + 146, atMs + 292]);

it.each([
  [
    '2 s after 5 s became 1 s',
    [...every(5000, 0, 60_000), ...every(1000, 60_000, 62_001)],
    1,
    1000,
  ],
  ['5 s after 1 s became 5 s', [...every(1000, 0, 60_001), 65_000], 0.2, 5000],
  [
    '3 s after 1 Hz became 5 Hz',
    [...every(1000, 0, 60_000), ...every(200, 60_000, 63_001)],
    5,
    200,
  ],
  ['a message in three parts', inThrees(every(5000, 0, 60_000)), 0.6, 5000],
  [
    'one that GSV delays',
    every(1000, 0, 60_001).map((atMs) => atMs + (atMs % 5000 === 0 ? 440 : 0)),
    1,
    1000,
  ],
])('gives the rate of now: %s', (_name, times, perSecond, periodMs) => {
  const rhythm = new MessageRhythm();
  for (const atMs of times) rhythm.add(70, atMs);
  const now = rhythm.at(times.at(-1) + 100);
  expect(now.perSecond).toBeCloseTo(perSecond, 2);
  expect(now.bytesPerSecond).toBeCloseTo(70 * perSecond, 0);
  expect(now.periodMs / periodMs).toBeCloseTo(1, 1);
  expect(rhythm.at(times.at(-1) + periodMs + 2500)).toEqual({
    perSecond: 0,
    bytesPerSecond: 0,
    periodMs: null,
  });
});

it('takes no period from across a change of protocol', () => {
  const rhythm = new MessageRhythm();
  for (const atMs of every(1000, 0, 10_000)) rhythm.add(70, atMs);
  rhythm.forgetRate();
  rhythm.add(70, 34_000);
  expect([rhythm.count, rhythm.at(35_000).periodMs]).toEqual([11, null]);
});
