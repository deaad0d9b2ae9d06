import { OFF_ON } from '../common-fields';
import { SETTINGS } from './codings';
import { reserved, s16, u32, u8 } from '../binary-fields';
import { defineOsp } from './packet';

export const osp133 = defineOsp('133', {
  direction: 'in',
  title: 'DGPS source',
  promised: true,
  fields: {
    source: u8({ ...SETTINGS.dgpsSource, initial: 1 }),
    beaconFrequencyHz: u32({
      label: 'Beacon frequency',
      unit: 'Hz',
      initial: 0,
      note: 'Unused on the L50.',
    }),
    beaconBitRate: u8({ label: 'Beacon bit rate', initial: 0, note: 'Unused on the L50.' }),
  },
});

export const osp136 = defineOsp('136', {
  direction: 'in',
  title: 'Mode control',
  note: 'Sets every field at once: poll the navigation parameters first to keep the others.',
  fields: {
    spare1: reserved(2),
    degradedMode: u8({ ...SETTINGS.degradedMode, initial: 4 }),
    positionMode: u8({ ...SETTINGS.positionMode, initial: 0 }),
    spare2: reserved(1),
    altitudeM: s16({ ...SETTINGS.altitudeM, min: -1000, max: 10_000, initial: 0 }),
    altitudeHoldMode: u8({ ...SETTINGS.altitudeHoldMode, initial: 0 }),
    altitudeSource: u8({ ...SETTINGS.altitudeSource, initial: 0 }),
    spare3: reserved(1),
    degradedTimeoutS: u8({ ...SETTINGS.degradedTimeoutS, min: 0, max: 120, initial: 0 }),
    deadReckoningTimeoutS: u8({ ...SETTINGS.deadReckoningTimeoutS, min: 0, max: 120, initial: 15 }),
    trackSmoothing: u8({ ...SETTINGS.trackSmoothing, initial: 0 }),
  },
});

export const osp138 = defineOsp('138', {
  direction: 'in',
  title: 'DGPS control',
  promised: true,
  fields: {
    mode: u8({ ...SETTINGS.dgpsMode, initial: 0 }),
    timeoutS: u8({
      label: 'Oldest usable correction',
      unit: 's',
      min: 0,
      max: 255,
      initial: 0,
      note: 'SBAS uses this only if OSP 170 says so.',
    }),
  },
});

const ELEVATION_MASK = { unit: '°', scale: 0.1, min: -20, max: 90, initial: 5 };

export const osp139 = defineOsp('139', {
  direction: 'in',
  title: 'Elevation mask',
  fields: {
    trackingMaskDeg: s16({ label: 'Tracking mask', ...ELEVATION_MASK }),
    navigationMaskDeg: s16({ label: 'Navigation mask', ...ELEVATION_MASK }),
  },
});

// The published range starts at 20, but SiRFstarIV's own default is 8.
const POWER_MASK = { unit: 'dB-Hz', min: 8, max: 50, initial: 8 };

export const osp140 = defineOsp('140', {
  direction: 'in',
  title: 'Power mask',
  fields: {
    trackingMaskDbHz: u8({ label: 'Tracking mask', ...POWER_MASK }),
    navigationMaskDbHz: u8({ label: 'Navigation mask', ...POWER_MASK }),
  },
});

export const osp143 = defineOsp('143', {
  direction: 'in',
  title: 'Static navigation',
  note: 'Freezes the position at low speed, which hides the scatter in an accuracy test.',
  fields: { enabled: u8({ label: 'Static navigation', choices: OFF_ON, initial: 0 }) },
});

export const osp166 = defineOsp('166', {
  direction: 'in',
  title: 'Set message rate',
  fields: {
    mode: u8({
      label: 'Action',
      initial: 0,
      choices: {
        0: 'Set one message',
        1: 'Send it once now',
        2: 'Set all messages',
        3: 'Set 2 and 4',
        4: 'Set 9 and 255',
        5: 'Set 7 and 28–31',
      },
    }),
    targetMid: u8({
      label: 'Message ID',
      min: 0,
      max: 255,
      initial: 41,
      note: 'Only for one message.',
    }),
    periodS: u8({ label: 'Period', unit: 's', min: 0, max: 30, initial: 1, note: '0 is off.' }),
    spare: reserved(4),
  },
  effect: ({ mode, targetMid }) => ({
    completion: 'ack',
    replyIds: mode === 1 ? [`${targetMid}`] : [],
    repeatable: true,
  }),
});

const SBAS_REGIONS = {
  2: 'WAAS',
  3: 'EGNOS (unconfirmed)',
  4: 'MSAS (unconfirmed)',
  5: 'GAGAN (unconfirmed)',
};

const SBAS_PRNS = Object.fromEntries(
  Array.from({ length: 19 }, (_, index) => [120 + index, `PRN ${120 + index}`]),
);

export const osp170 = defineOsp('170', {
  direction: 'in',
  title: 'SBAS parameters',
  promised: true,
  fields: {
    prnOrRegion: u8({
      label: 'Satellite or region',
      choices: { 0: 'Automatic', ...SBAS_REGIONS, ...SBAS_PRNS },
      initial: 0,
    }),
    sbasMode: u8({ ...SETTINGS.sbasMode, initial: 0 }),
    flags: u8({
      label: 'Flags',
      initial: 0,
      bits: [
        { bit: 0, label: 'Use the time-out of OSP 138' },
        { bit: 3, label: 'Use the given PRN instead of searching' },
      ],
    }),
    region: u8({
      label: 'Region to give a PRN',
      choices: { 0: 'No change', ...SBAS_REGIONS },
      initial: 0,
    }),
    regionPrn: u8({
      label: 'PRN for that region',
      choices: { 0: 'None', ...SBAS_PRNS },
      initial: 0,
    }),
  },
});

const ENABLED_DISABLED = { 0: 'Enabled', 1: 'Disabled' };

export const osp232_32 = defineOsp('232/32', {
  direction: 'in',
  title: 'Extended ephemeris (CGEE) on or off',
  fields: {
    serverEeDisabled: u8({ label: 'From a server', choices: ENABLED_DISABLED, initial: 0 }),
    clientEeDisabled: u8({
      label: 'Client-generated (CGEE)',
      choices: ENABLED_DISABLED,
      initial: 0,
    }),
  },
});

export const osp232_253 = defineOsp('232/253', {
  direction: 'in',
  title: 'Extended-ephemeris storage',
  promised: true,
  fields: {
    storage: u8({
      label: 'Storage',
      choices: { 0: 'Host', 1: 'I2C EEPROM', 2: 'Flash', 3: 'None' },
      initial: 1,
    }),
  },
});
