import type { LatLon } from '../../shared/gnss/geodesy';
import { findChoice } from '../../shared/input/choices';
import { parseFraction, parseNumber, parseSeconds } from '../../shared/input/quantities';

export interface Setting<Value> {
  initial: Value;
  /** Reads on from "must be". */
  expected: string;
  /** Undefined for a text that this setting cannot take. */
  parse(text: string): Value | undefined;
}

export function numberFrom<Initial extends number | null>(
  min: number,
  max: number,
  initial: Initial,
  read: (text: string) => number = parseNumber,
): Setting<number | Initial> {
  return {
    initial,
    expected: `a number from ${min} to ${max}`,
    parse(text) {
      const isHex = /^0x/i.test(text);
      const value = isHex ? NaN : read(text);
      return value >= min && value <= max ? value : undefined;
    },
  };
}

export function secondsFrom<Initial extends number | null>(
  min: number,
  max: number,
  initial: Initial,
): Setting<number | Initial> {
  return numberFrom(min, max, initial, parseSeconds);
}

export function wholeNumberFrom<Initial extends number | null>(
  min: number,
  max: number,
  initial: Initial,
): Setting<number | Initial> {
  const anyNumber = numberFrom(min, max, initial);
  return {
    initial,
    expected: `a whole number from ${min} to ${max}`,
    parse: (text) => (/^\d+$/.test(text) ? anyNumber.parse(text) : undefined),
  };
}

export function oneOf<const Choice extends string | number, const Initial extends Choice | null>(
  choices: readonly Choice[],
  initial: Initial,
): Setting<Choice | Initial> {
  return {
    initial,
    expected: `one of ${choices.join(', ')}`,
    parse: (text) => choices.find((choice) => String(choice) === text.toLowerCase()),
  };
}

const SWITCH_WORDS = new Map([
  ['on', true],
  ['1', true],
  ['off', false],
  ['0', false],
]);

export function onOff(initial: boolean): Setting<boolean> {
  return { initial, expected: 'on or off', parse: (text) => SWITCH_WORDS.get(text.toLowerCase()) };
}

/** How often a fault happens. */
export const chance: Setting<number> = {
  initial: 0,
  expected: 'on, off or a chance from 0 to 1',
  parse(text) {
    const isOn = SWITCH_WORDS.get(text.toLowerCase());
    return isOn === undefined ? numberFrom(0, 1, 0, parseFraction).parse(text) : Number(isOn);
  },
};

export const utcMoment: Setting<number | null> = {
  initial: null,
  expected: 'a UTC time from 2000 to 2078, such as 2019-04-06T23:59:30Z',
  parse(text) {
    if (!/^20[0-7]\d-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?$/.test(text) || text >= '2079') return undefined;
    const unixMs = Date.parse(text);
    const exists =
      !Number.isNaN(unixMs) && new Date(unixMs).toISOString().startsWith(text.slice(0, 10));
    return exists ? unixMs : undefined;
  },
};

export type Route = 'static' | 'loop' | readonly LatLon[];

export const route: Setting<Route> = {
  initial: 'static',
  expected: 'static, loop, or two or more points such as 31.16/121.39+31.17/121.4',
  parse(text) {
    const named = findChoice(['static', 'loop'], text);
    if (named !== undefined) return named;
    const points = text.split('+').map((point) => {
      const [latitudeDeg = NaN, longitudeDeg = NaN, extra] = point.split('/').map(parseNumber);
      return { latitudeDeg: extra === undefined ? latitudeDeg : NaN, longitudeDeg };
    });
    const exist = points.every(
      ({ latitudeDeg, longitudeDeg }) =>
        Math.abs(latitudeDeg) <= 89 && Math.abs(longitudeDeg) <= 180,
    );
    return exist && points.length >= 2 ? points : undefined;
  },
};
