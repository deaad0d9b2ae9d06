import { defineStore } from 'pinia';
import * as v from 'valibot';
import { computed } from 'vue';
import { UNKNOWN } from '../../shared/base/format';
import { useSetting } from './settings';

export interface Unit {
  symbol: string;
  /** From metres, or metres a second. */
  fromSi(value: number): number;
  /** With its symbol; a dash for null. */
  format(value: number | null, decimals?: number): string;
}

function unit(symbol: string, siPerUnit: number): Unit {
  const fromSi = (value: number): number => value / siPerUnit;
  return {
    symbol,
    fromSi,
    format: (value, decimals = 1) =>
      value === null ? UNKNOWN : `${fromSi(value).toFixed(decimals)} ${symbol}`,
  };
}

export const LENGTH_UNITS = { m: unit('m', 1), ft: unit('ft', 0.3048) };

export const SPEED_UNITS = {
  mps: unit('m/s', 1),
  kmh: unit('km/h', 1 / 3.6),
  mph: unit('mph', 0.44704),
  kn: unit('kn', 1852 / 3600),
};

/** For what windows show. Exports and commands are always in SI units. */
export const useUnits = defineStore('units', () => {
  const lengthChoice = useSetting('lengthUnit', v.picklist(['m', 'ft']), 'm');
  const speedChoice = useSetting('speedUnit', v.picklist(['mps', 'kmh', 'mph', 'kn']), 'mps');
  const length = computed(() => LENGTH_UNITS[lengthChoice.value]);
  const speed = computed(() => SPEED_UNITS[speedChoice.value]);
  return { lengthChoice, speedChoice, length, speed };
});
