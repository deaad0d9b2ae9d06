import { AIDING, FACTORY_RESET_WARNING, HIBERNATE_WARNING, OFF_ON } from '../common-fields';
import type { CommandEffect, StartKind } from '../definition';
import { baudChoices, FACTORY_PORT } from '../port';
import { decimal, integer, letter } from './fields';
import { defineNmea } from './sentence';

export const psrf100 = defineNmea('PSRF100', {
  direction: 'in',
  title: 'Set protocol and baud rate',
  promised: true,
  note: 'The receiver restarts, and keeps the setting while it has backup power.',
  fields: {
    protocol: integer({ label: 'Protocol', choices: { 0: 'OSP', 1: 'NMEA' }, initial: 1 }),
    baud: integer({ label: 'Baud rate', choices: baudChoices(), initial: 4800 }),
    dataBits: integer({ label: 'Data bits', choices: { 8: '8' }, initial: 8 }),
    stopBits: integer({ label: 'Stop bits', choices: { 1: '1' }, initial: 1 }),
    parity: integer({ label: 'Parity', choices: { 0: 'None' }, initial: 0 }),
  },
  effect: ({ protocol, baud }) => ({
    completion: 'none',
    port: baud === null ? undefined : { protocol: protocol === 0 ? 'osp' : 'nmea', baud },
  }),
});

/** The manual gives 0 for a hot start in PSRF104 and 1 in PSRF101; both work in both. */
const STARTS: Readonly<Record<number, StartKind>> = {
  0: 'hot',
  1: 'hot',
  2: 'warm',
  3: 'warm',
  4: 'cold',
  8: 'factory',
};

const restartFields = {
  clockDriftHz: integer(AIDING.clockDriftHz),
  towS: integer(AIDING.towS),
  week: integer(AIDING.week),
  channels: integer(AIDING.channels),
  resetCode: integer({
    label: 'Start',
    initial: 1,
    choices: {
      0: 'Hot (alternative code)',
      1: 'Hot',
      2: 'Warm',
      3: 'Warm, with this position and time',
      4: 'Cold',
      8: 'Factory',
    },
  }),
};

function restartEffect({ resetCode }: { resetCode: number | null }): CommandEffect {
  const restart = STARTS[resetCode ?? NaN];
  return restart === 'factory'
    ? { completion: 'none', restart, port: FACTORY_PORT, askFirst: FACTORY_RESET_WARNING }
    : { completion: 'none', restart };
}

export const psrf101 = defineNmea('PSRF101', {
  direction: 'in',
  title: 'Restart, with ECEF position',
  promised: true,
  note: 'Only start code 3 uses the position and time.',
  fields: {
    ecefXM: integer(AIDING.ecefXM),
    ecefYM: integer(AIDING.ecefYM),
    ecefZM: integer(AIDING.ecefZM),
    ...restartFields,
  },
  effect: restartEffect,
});

export const psrf104 = defineNmea('PSRF104', {
  direction: 'in',
  title: 'Restart, with latitude and longitude',
  promised: true,
  note: 'Only start code 3 uses the position and time.',
  fields: {
    latitudeDeg: decimal({
      label: 'Latitude',
      unit: '°',
      min: -90,
      max: 90,
      initial: 0,
      decimals: 0,
    }),
    longitudeDeg: decimal({
      label: 'Longitude',
      unit: '°',
      min: -180,
      max: 180,
      initial: 0,
      decimals: 0,
    }),
    altitudeM: decimal({
      label: 'Altitude',
      unit: 'm',
      min: -1000,
      max: 100_000,
      initial: 0,
      decimals: 0,
    }),
    ...restartFields,
  },
  effect: restartEffect,
});

/** The sentences by their number in PSRF103. */
export const RATE_SENTENCES: Readonly<Record<number, string>> = {
  0: 'GGA',
  1: 'GLL',
  2: 'GSA',
  3: 'GSV',
  4: 'RMC',
  5: 'VTG',
  6: 'MSS',
  8: 'ZDA',
};

export const psrf103 = defineNmea('PSRF103', {
  direction: 'in',
  title: 'Set or query a sentence rate',
  promised: true,
  fields: {
    sentence: integer({ label: 'Sentence', choices: RATE_SENTENCES, initial: 0 }, 2),
    mode: integer(
      {
        label: 'Action',
        initial: 0,
        choices: {
          0: 'Set the rate',
          1: 'Send once now',
          2: 'Almanac-based positioning on',
          3: 'Almanac-based positioning off',
          6: 'Fixes at 5 Hz (later firmware)',
          7: 'Fixes at 1 Hz (later firmware)',
        },
      },
      2,
    ),
    periodS: integer(
      { label: 'Period', unit: 's', min: 0, max: 255, initial: 1, note: '0 is off.' },
      2,
    ),
    checksumEnabled: integer({ label: 'Checksum', choices: OFF_ON, initial: 1 }, 2),
  },
  effect({ sentence, mode }) {
    const replyId = mode === 1 ? RATE_SENTENCES[sentence ?? NaN] : undefined;
    return replyId === undefined
      ? { completion: 'none' }
      : { completion: 'reply', replyIds: [replyId], repeatable: true };
  },
});

export const psrf105 = defineNmea('PSRF105', {
  direction: 'in',
  title: 'Debug text',
  note: 'While on, the receiver says why it rejected a command.',
  fields: { enabled: integer({ label: 'Debug text', choices: OFF_ON, initial: 1 }) },
});

export const psrf117 = defineNmea('PSRF117', {
  direction: 'in',
  title: 'Hibernate',
  promised: true,
  fields: { subId: integer({ label: 'Action', choices: { 16: 'Hibernate' }, initial: 16 }) },
  effect: () => ({ completion: 'none', hibernates: true, askFirst: HIBERNATE_WARNING }),
});

const UNCONFIRMED_STORAGE = { N: 'None (unconfirmed)', 0: 'No change (unconfirmed)' };

export const psrf120 = defineNmea('PSRF120', {
  direction: 'in',
  title: 'Choose storage',
  promised: true,
  note: 'The receiver may restart.',
  fields: {
    patchStorage: letter({
      label: 'Firmware patches',
      initial: 'F',
      choices: { F: 'I2C flash', ...UNCONFIRMED_STORAGE },
    }),
    ephemerisStorage: letter({
      label: 'Extended ephemeris',
      initial: 'R',
      choices: { R: 'I2C EEPROM', H: 'Host', F: 'Flash (unconfirmed)', ...UNCONFIRMED_STORAGE },
    }),
  },
});

export const psrf125 = defineNmea('PSRF125', {
  direction: 'in',
  title: 'Poll software version',
  fields: {},
  effect: () => ({ completion: 'reply', replyIds: ['PSRF195'], repeatable: true }),
});
