import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  DAY_MS,
  dayOfDate,
  expandWeek,
  formatUtc,
  gpsScaleMs,
  gpsTimeAt,
  leapSecondsAt,
  rolloversBehind,
  timeOfDayMsOf,
  unixMsOf,
  utcOfGpsTime,
} from '../../../shared/gnss/time';

test.each([
  ['1980-01-06', 0],
  ['1999-01-01', 13],
  ['2005-12-31T23:59:59Z', 13],
  ['2006-01-01', 14],
  ['2009-01-01', 15],
  ['2012-07-01', 16],
  ['2015-07-01', 17],
  ['2017-01-01', 18],
  ['2026-01-01', 18],
])('GPS − UTC on %s is %d s', (date, seconds) => {
  expect(leapSecondsAt(Date.parse(date))).toBe(seconds);
});

test.each([
  [1024, '1999-08-22'],
  [2048, '2019-04-07'],
  [3072, '2038-11-21'],
])('week %d begins on %s', (week, date) => {
  expect(gpsScaleMs(week, 0)).toBe(Date.parse(date));
});

test('GPS time gives the UTC that a receiver gave with it', () => {
  expect(formatUtc(utcOfGpsTime(1602, 526_520))).toBe('2010-09-25T02:15:05.000Z');
});

test('UTC survives the trip through GPS time', async () => {
  const moment = fc.integer({ min: Date.UTC(1980, 0, 6), max: Date.UTC(2080, 0) });
  await fc.assert(
    fc.property(moment, (unixMs) => {
      const { week, towS } = gpsTimeAt(unixMs);
      expect(unixMsOf(utcOfGpsTime(week, towS))).toBe(unixMs);
    }),
  );
});

test('a leap second is 23:59:60', () => {
  expect([16, 17, 17.999, 18].map((towS) => formatUtc(utcOfGpsTime(1930, towS)))).toEqual([
    '2016-12-31T23:59:59.000Z',
    '2016-12-31T23:59:60.000Z',
    '2016-12-31T23:59:60.999Z',
    '2017-01-01T00:00:00.000Z',
  ]);
});

test('a 10-bit week expands to the nearest full one, across a rollover too', () => {
  expect([expandWeek(578, 1602), expandWeek(1023, 2049), expandWeek(0, 2047)]).toEqual([
    1602, 2047, 2048,
  ]);
});

test('only a date within a day of 1,024 weeks early is a rollover', () => {
  const today = 20_000;
  const behind = (days) => rolloversBehind(today - days, today * DAY_MS + 5000);
  expect([0, 7166, 7167, 7168, 7169, 7170, 14_336, -7168].map(behind)).toEqual([
    0, 0, 1, 1, 1, 0, 2, 0,
  ]);
});

test('a date or time that does not exist is unknown', () => {
  expect(dayOfDate(2024, 2, 29)).toBe(19_782);
  for (const date of [
    [2023, 2, 29],
    [0, 0, 0],
    [2024, 13, 1],
    [2024, 0, 1],
    [65_535, 1, 1],
  ]) {
    expect(dayOfDate(...date)).toBeNull();
  }
  expect(timeOfDayMsOf(23, 59, 60_500)).toBe(86_400_500);
  for (const time of [
    [24, 0, 0],
    [12, 60, 0],
    [12, 0, 60_000],
  ])
    expect(timeOfDayMsOf(...time)).toBeNull();
});

test('a time without a date is written without one', () => {
  expect(formatUtc({ utcDay: null, timeOfDayMs: 8_234_000 })).toBe('T02:17:14.000Z');
  expect(formatUtc({ utcDay: 1, timeOfDayMs: null })).toBeNull();
});
