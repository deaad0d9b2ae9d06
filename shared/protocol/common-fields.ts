import type { FieldOptions } from './field';

export const OFF_ON = { 0: 'Off', 1: 'On' };

export const DOP_CAP = 50;

export const OK_TO_SEND: FieldOptions = {
  label: 'State',
  choices: { 0: 'About to sleep', 1: 'Awake and listening' },
};

export const FACTORY_RESET_WARNING =
  'A factory reset erases the almanac, the clock calibration and every setting, and may change the protocol and baud rate.';

export const HIBERNATE_WARNING =
  'No command can wake a hibernating receiver: only a pulse on its ON_OFF pin does, from the board’s button or from DTR or RTS.';

function ecefAxis(axis: string): FieldOptions {
  return { label: `ECEF ${axis}`, unit: 'm', min: -20_000_000, max: 20_000_000, initial: 0 };
}

/** What the restart commands of both protocols can tell a receiver. */
export const AIDING = {
  ecefXM: ecefAxis('X'),
  ecefYM: ecefAxis('Y'),
  ecefZM: ecefAxis('Z'),
  clockDriftHz: {
    label: 'Clock drift',
    unit: 'Hz',
    min: -1_000_000,
    max: 1_000_000,
    initial: 0,
    note: '0 keeps the stored value, or takes 96250 if none is stored.',
  },
  towS: { label: 'Time of week', unit: 's', min: 0, max: 604_799, initial: 0 },
  week: { label: 'GPS week', min: 0, max: 65_535, initial: 0, note: 'Counted in full from 1980.' },
  channels: { label: 'Channels', min: 1, max: 12, initial: 12 },
} satisfies Record<string, FieldOptions>;
