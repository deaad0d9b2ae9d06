import { expect, it } from 'vitest';
import { findTime, formatMoment, formatUtcAt } from '../../../renderer/history/session-time';
import { UtcAnchors } from '../../../shared/epoch/utc-anchors';
import { dayOfDate } from '../../../shared/gnss/time';
import { epochAt, fixAt, upTo } from '../epochs';

/** From 23:59:00, with no fix for 10 s. After 120 s, the receiver's time jumps by an hour. */
function sessionOf(isDated: boolean) {
  const found = new UtcAnchors();
  for (const second of upTo(200)) {
    const ms = (86_340 + second + (second >= 120 ? 3600 : 0)) * 1000;
    const utcDay = isDated ? dayOfDate(2024, 6, 15) + Math.floor(ms / 864e5) : null;
    const time = { utcDay, timeOfDayMs: ms % 864e5 };
    found.add(second < 10 ? epochAt(second, { timeOfDayMs: 5000 }) : fixAt(second, time));
  }
  return { anchors: found.anchors, durationMs: 200_000 };
}

it('gives UTC before the first fix, across midnight and after a jump', () => {
  const { anchors } = sessionOf(true);
  expect(anchors).toHaveLength(2);
  expect([0, 60_250, 121_000].map((atMs) => formatMoment(atMs, anchors))).toEqual([
    '23:59:00.000Z',
    '00:00:00.250Z',
    '01:01:01.000Z',
  ]);
  expect(formatUtcAt(61_000, anchors)).toBe('2024-06-16 00:00:01 UTC');
  expect(formatUtcAt(61_000, sessionOf(false).anchors)).toBe('00:00:01 UTC');
  expect(formatMoment(61_000, [])).toBe('0:01:01.000');
});

it.each([
  ['23:59:30', false, 30_000],
  ['2024-06-16 01:01:05', false, 125_000],
  ['2024-06-16T00:00:30Z', false, 90_000],
  ['0:00:30', false, 30_000],
  ['0:00:30', true, 90_000],
  ['+0:00:30', true, 30_000],
  ['00:00:30 utc', false, 90_000],
  ['3m', true, 180_000],
  [
    '00:30:00',
    true,
    expect.stringMatching(/^That is not in the session. It is 0:03:20 long, from /),
  ],
  ['2024-02-30 00:00', true, expect.stringMatching(/^Write /)],
  ['noon', true, expect.stringMatching(/^Write /)],
])('goes to "%s" while UTC is shown: %s', (typed, isUtcShown, expected) => {
  for (const isDated of [true, false])
    expect(findTime(typed, sessionOf(isDated), isUtcShown)).toEqual(expected);
});

it('does not go to the same time of another day', () => {
  expect(findTime('2024-06-15 00:00:30', sessionOf(true), true)).toMatch(/not in the session/);
});
