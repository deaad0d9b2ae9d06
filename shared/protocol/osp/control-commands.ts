import { AIDING, FACTORY_RESET_WARNING, HIBERNATE_WARNING, OFF_ON } from '../common-fields';
import type { CommandEffect, FieldProblem } from '../definition';
import { baudChoices, DEFAULT_BAUD, FACTORY_PORT, MAX_OSP_129_BAUD } from '../port';
import { reserved, s32, u16, u32, u8, type SizedField } from '../binary-fields';
import { defineOsp } from './packet';

// Commands that restart the receiver, move its port or change its power mode.

export const RESET_FLAGS = { useGivenData: 0x01, hot: 0x00, warm: 0x02, cold: 0x04, factory: 0x08 };

function restartEffect({ resetFlags }: { resetFlags: number }): CommandEffect {
  const completion = 'ackIfAny';
  if (resetFlags & RESET_FLAGS.factory) {
    const toOsp = (resetFlags & 0x06) === 0x04;
    const port = toOsp ? ({ protocol: 'osp', baud: DEFAULT_BAUD.osp } as const) : FACTORY_PORT;
    return { completion, restart: 'factory', port, askFirst: FACTORY_RESET_WARNING };
  }
  if (resetFlags & RESET_FLAGS.cold) return { completion, restart: 'cold' };
  return { completion, restart: resetFlags & RESET_FLAGS.warm ? 'warm' : 'hot' };
}

export const osp128 = defineOsp('128', {
  direction: 'in',
  title: 'Restart',
  promised: true,
  note: 'With the factory bit, bit 0 keeps stored data and bits 2:1 choose the port: 01 NMEA 4800, 10 OSP 115200.',
  fields: {
    ecefXM: s32(AIDING.ecefXM),
    ecefYM: s32(AIDING.ecefYM),
    ecefZM: s32(AIDING.ecefZM),
    clockDriftHz: s32(AIDING.clockDriftHz),
    towS: u32({ ...AIDING.towS, max: 604_799.99, scale: 0.01 }),
    week: u16(AIDING.week),
    channels: u8(AIDING.channels),
    resetFlags: u8({
      label: 'Reset flags',
      initial: RESET_FLAGS.hot,
      bits: [
        { bit: 0, label: 'Use this position and time' },
        { bit: 1, label: 'Clear ephemerides (warm)' },
        { bit: 2, label: 'Clear position, time and ephemerides (cold)' },
        { bit: 3, label: 'Factory reset' },
        { bit: 4, label: 'Raw output on (needs 57600 baud)' },
        { bit: 5, label: 'Debug text on' },
        { bit: 6, label: 'Factory: also clear learned oscillator data' },
        { bit: 7, label: 'Restart the whole system' },
      ],
    }),
  },
  effect: restartEffect,
});

const period = (sentence: string, initial: number): SizedField<number> =>
  u8({ label: `${sentence} period`, unit: 's', min: 0, max: 255, initial });
const checksum = (sentence: string): SizedField<number> =>
  u8({ label: `${sentence} checksum`, choices: OFF_ON, initial: 1 });

export const osp129 = defineOsp('129', {
  direction: 'in',
  title: 'Switch to NMEA',
  promised: true,
  note: 'A period of 0 is off. 115200 baud does not fit this message: follow it with PSRF100.',
  fields: {
    debugMode: u8({
      label: 'Debug text',
      choices: { 0: 'On', 1: 'Off', 2: 'Unchanged' },
      initial: 2,
    }),
    ggaPeriodS: period('GGA', 1),
    ggaChecksum: checksum('GGA'),
    gllPeriodS: period('GLL', 0),
    gllChecksum: checksum('GLL'),
    gsaPeriodS: period('GSA', 1),
    gsaChecksum: checksum('GSA'),
    gsvPeriodS: period('GSV', 5),
    gsvChecksum: checksum('GSV'),
    rmcPeriodS: period('RMC', 1),
    rmcChecksum: checksum('RMC'),
    vtgPeriodS: period('VTG', 0),
    vtgChecksum: checksum('VTG'),
    mssPeriodS: period('MSS', 0),
    mssChecksum: checksum('MSS'),
    epePeriodS: period('EPE', 0),
    epeChecksum: checksum('EPE'),
    zdaPeriodS: period('ZDA', 0),
    zdaChecksum: checksum('ZDA'),
    spare: reserved(2),
    baud: u16({ label: 'Baud rate', choices: baudChoices(MAX_OSP_129_BAUD), initial: 4800 }),
  },
  effect: ({ baud }) => ({ completion: 'none', port: { protocol: 'nmea', baud } }),
});

export const osp134 = defineOsp('134', {
  direction: 'in',
  title: 'Set OSP baud rate',
  fields: {
    baud: u32({ label: 'Baud rate', choices: baudChoices(), initial: 115200 }),
    dataBits: u8({ label: 'Data bits', choices: { 8: '8' }, initial: 8 }),
    stopBits: u8({ label: 'Stop bits', choices: { 1: '1' }, initial: 1 }),
    parity: u8({ label: 'Parity', choices: { 0: 'None' }, initial: 0 }),
    spare: reserved(1),
  },
  effect: ({ baud }) => ({ completion: 'none', port: { protocol: 'osp', baud } }),
});

const MAX_ON_TIME_AT_1_HZ_S = 0.6;

function trickleRules(values: { dutyCyclePercent: number; onTimeS: number }): FieldProblem[] {
  const { dutyCyclePercent, onTimeS } = values;
  if (dutyCyclePercent === 100) return [];
  if (onTimeS < 0.2 || onTimeS > 0.9) {
    return [
      { field: 'onTimeS', message: 'must be from 0.2 to 0.9 s unless the duty cycle is 100 %' },
    ];
  }
  const intervalS = Number((onTimeS / (dutyCyclePercent / 100)).toFixed(2));
  if (intervalS < 1) {
    const message = `gives a fix every ${intervalS} s at this on time; the shortest interval is 1 s`;
    return [{ field: 'dutyCyclePercent', message }];
  }
  if (Math.round(intervalS) === 1 && onTimeS > MAX_ON_TIME_AT_1_HZ_S) {
    const message = `must be at most ${MAX_ON_TIME_AT_1_HZ_S} s with a fix every second`;
    return [{ field: 'onTimeS', message }];
  }
  return [];
}

export const osp151 = defineOsp('151', {
  direction: 'in',
  title: 'TricklePower and push-to-fix',
  promised: true,
  note: 'The fix interval is the on time divided by the duty cycle. 100 % returns to full power.',
  fields: {
    pushToFix: u16({ label: 'Push-to-fix', choices: OFF_ON, initial: 0 }),
    dutyCyclePercent: u16({
      label: 'Duty cycle',
      unit: '%',
      scale: 0.1,
      min: 0.1,
      max: 100,
      initial: 100,
    }),
    onTimeS: u32({ label: 'On time', unit: 's', scale: 0.001, min: 0, max: 1, initial: 0.2 }),
  },
  rules: trickleRules,
});

export const osp205_16 = defineOsp('205/16', {
  direction: 'in',
  title: 'Hibernate',
  fields: {},
  effect: () => ({ completion: 'ackIfAny', hibernates: true, askFirst: HIBERNATE_WARNING }),
});

export const osp218_0 = defineOsp('218/0', {
  direction: 'in',
  title: 'Full power',
  fields: {},
  effect: () => ({ completion: 'reply', replyIds: ['90/0'], repeatable: true }),
});
