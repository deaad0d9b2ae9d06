import { DOP_CAP } from '../common-fields';
import type { BitMeaning, FieldOptions } from '../field';
import { array, sumOfU8, u16, u32, u8, type SizedField } from '../binary-fields';

// Fields and codes that several messages share.

export const NAV_TYPE_LOW_BITS: readonly BitMeaning[] = [
  {
    bit: 0,
    label: 'Solution',
    choices: [
      'No fix',
      'Kalman filter, 1 satellite',
      'Kalman filter, 2 satellites',
      'Kalman filter, 3 satellites',
      'Kalman filter, 4 or more satellites',
      'Least squares, 2D',
      'Least squares, 3D',
      'Dead reckoning',
    ],
  },
  { bit: 3, label: 'TricklePower active' },
  {
    bit: 4,
    label: 'Altitude hold',
    choices: ['None', 'Last computed altitude', 'User’s altitude', 'User’s altitude, always'],
  },
  { bit: 6, label: 'DOP limit exceeded' },
  { bit: 7, label: 'Differential corrections applied' },
];

export const NAV_TYPE_HIGH_BITS: readonly BitMeaning[] = [
  { bit: 0, label: 'Dead reckoning from sensors' },
  { bit: 1, label: 'Validated (overdetermined)' },
  { bit: 2, label: 'Velocity dead reckoning timed out' },
  { bit: 3, label: 'Fix edited by the module interface' },
  { bit: 4, label: 'Velocity invalid' },
  { bit: 5, label: 'Altitude hold disabled' },
  { bit: 6, label: 'Sensor mode', choices: ['GPS only', 'Calibrating', 'Sensor error', 'Test'] },
];

export const CHANNEL_STATE_BITS: readonly BitMeaning[] = [
  { bit: 0, label: 'Acquired' },
  { bit: 1, label: 'Carrier phase valid' },
  { bit: 2, label: 'Bit sync' },
  { bit: 3, label: 'Subframe sync' },
  { bit: 4, label: 'Carrier pulled in' },
  { bit: 5, label: 'Code locked' },
  { bit: 6, label: 'Acquisition failed (unconfirmed)' },
  { bit: 7, label: 'Ephemeris held' },
];

export const prn = u8({ label: 'PRN' });
export const week = u16({ label: 'GPS week' });
export const week10 = u16({ label: 'GPS week, modulo 1024' });
export const towCentiseconds = u32({ label: 'Time of week', unit: 's', scale: 0.01 });
export const towMilliseconds = u32({ label: 'Time of week', unit: 's', scale: 0.001 });
export const satellitesUsed = u8({ label: 'Satellites used' });

const cn0Sample = u8({ label: 'C/N0', unit: 'dB-Hz' });
export const CN0_SAMPLE_COUNT = 10;
export const cn0Samples = array(cn0Sample, CN0_SAMPLE_COUNT, 'C/N0, every 100 ms');
export const cn0Sum = sumOfU8(cn0Sample, CN0_SAMPLE_COUNT);

export const dop = (label: string): SizedField<number> => u8({ label, scale: 0.2, cap: DOP_CAP });

export const unconfirmed = (label: string): FieldOptions => ({
  label,
  note: 'Raw: the coding is unconfirmed.',
});

/** Settings that a command makes and OSP 19, 27 or 50 reports. */
export const SETTINGS = {
  dgpsSource: {
    label: 'Source of corrections',
    choices: { 0: 'None', 1: 'SBAS', 2: 'External RTCM', 3: 'Internal beacon', 4: 'User software' },
  },
  dgpsMode: {
    label: 'Use of corrections',
    choices: { 0: 'When present', 1: 'Only corrected satellites', 2: 'Never' },
  },
  sbasMode: { label: 'SBAS mode', choices: { 0: 'Testing', 1: 'Integrity' } },
  degradedMode: {
    label: 'With too few satellites, hold',
    choices: {
      0: 'Direction, then clock',
      1: 'Clock, then direction',
      2: 'Direction only',
      3: 'Clock only',
      4: 'Nothing',
    },
  },
  positionMode: {
    label: 'Position mode',
    bits: [
      { bit: 0, label: 'Almanac-based positions' },
      { bit: 1, label: 'Reverse extended ephemeris' },
      { bit: 2, label: 'Fixes at 5 Hz' },
      { bit: 3, label: 'SBAS ranging' },
    ],
  },
  altitudeM: { label: 'Held altitude', unit: 'm' },
  altitudeHoldMode: {
    label: 'Altitude hold',
    choices: { 0: 'Automatic', 1: 'Always', 2: 'Never' },
  },
  altitudeSource: { label: 'Altitude to hold', choices: { 0: 'Last computed', 1: 'As given' } },
  degradedTimeoutS: { label: 'Degraded-mode time-out', unit: 's' },
  deadReckoningTimeoutS: { label: 'Dead-reckoning time-out', unit: 's' },
  trackSmoothing: { label: 'Track smoothing', bits: [{ bit: 0, label: 'On' }] },
} satisfies Record<string, FieldOptions>;
