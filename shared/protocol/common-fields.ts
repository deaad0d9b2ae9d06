import type { CommandEffect, PortSettings, StartKind } from './definition';
import type { FieldOptions } from './field';

export const OFF_ON = { 0: 'Off', 1: 'On' };

export const DOP_CAP = 50;

export const OK_TO_SEND: FieldOptions = {
  label: 'State',
  choices: { 0: 'About to sleep', 1: 'Awake and listening' },
};

export const FACTORY_RESET_WARNING =
  'A factory reset erases the almanac, the clock calibration and every setting, and may change the protocol and baud rate.';

/** For a command that loads a maker's defaults, and so may move the port to `likelyPort`. */
export function defaultsEffect(likelyPort: PortSettings): Partial<CommandEffect> {
  return {
    port: likelyPort,
    isPortGuessed: true,
    askFirst: 'This erases the receiver’s settings, and may change its baud rate.',
  };
}

/** For a restart whose factory start goes back to NMEA, most likely at `defaultBaud`. */
export function restartEffect(restart: StartKind, defaultBaud: number): Partial<CommandEffect> {
  if (restart !== 'factory') return { restart };
  const port = { protocol: 'nmea', baud: defaultBaud } as const;
  return { restart, ...defaultsEffect(port), askFirst: FACTORY_RESET_WARNING };
}

export const START_TITLES: Readonly<Record<StartKind, string>> = {
  hot: 'Hot start',
  warm: 'Warm start',
  cold: 'Cold start',
  factory: 'Factory start',
};

/** A setting that is safe to send again when no acknowledgement comes. */
export const acknowledged = (): CommandEffect => ({ completion: 'ack', repeatable: true });

export const answeredBy = (replyId: string) => (): CommandEffect => ({
  completion: 'reply',
  replyIds: [replyId],
  repeatable: true,
});

export const choicesOf = (values: readonly (number | string)[]): Record<string, string> =>
  Object.fromEntries(values.map((value) => [value, String(value)]));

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
