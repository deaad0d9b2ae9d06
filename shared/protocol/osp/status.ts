import { OFF_ON, OK_TO_SEND } from '../common-fields';
import { optional } from '../record';
import { SETTINGS, towCentiseconds, unconfirmed, week } from './codings';
import { counted, counter, reserved, s16, s32, textToEnd, u16, u32, u8 } from '../binary-fields';
import { defineOsp } from './packet';

const TRACKER_TICK = { unit: 's', scale: 1 / 186_000 };
const MILLISECONDS = { unit: 's', scale: 0.001 };

export const cpuThroughput = defineOsp('9', {
  direction: 'out',
  title: 'CPU throughput',
  promised: true,
  note: 'SiRFstarIV sends zeros.',
  fields: {
    segStatMaxS: u16({ label: 'Longest tracker run', ...TRACKER_TICK }),
    segStatLatencyS: u16({ label: 'Longest tracker latency', ...TRACKER_TICK }),
    averageTrackTimeS: u16({ label: 'Mean tracker run', ...TRACKER_TICK }),
    lastMillisecondS: u16({ label: 'Last solution finished at', ...MILLISECONDS }),
  },
});

export const errorReport = defineOsp('10', {
  direction: 'out',
  title: 'Error report',
  promised: true,
  fields: {
    errorId: u16({
      label: 'Error',
      note: 'Below 4096 a notice, from 4096 a warning, from 8192 an alert.',
      choices: {
        2: 'Parity error in navigation data',
        9: 'Satellite position unavailable',
        10: 'Pseudorange out of range',
        11: 'Doppler out of range',
        12: 'Ephemeris too old',
        13: 'Stored position bad at start',
        4097: 'Oscillator lost lock',
        4099: 'Reset after a false acquisition',
        4104: 'Backup RAM checksum bad at start',
        4105: 'Real-time clock invalid',
        4106: 'Position not saved: speed invalid',
        4107: 'Position not saved: no fix (routine while acquiring)',
        8193: 'Out of buffers',
        8194: 'One-second task overran',
        8195: 'Memory test failed',
      },
    }),
    count: counter(u16({ label: 'Count' })),
    data: counted(u32({ label: 'Value' }), 'Data'),
  },
});

const commandMid = u8({ label: 'Command MID' });
const commandSid = u8({ label: 'Command sub-ID' });

export const ack = defineOsp('11', {
  direction: 'out',
  title: 'Command accepted (ACK)',
  promised: true,
  note: 'Follows the data that answers a poll.',
  fields: { commandMid, commandSid: optional(commandSid) },
});

export const nack = defineOsp('12', {
  direction: 'out',
  title: 'Command refused (NACK)',
  promised: true,
  fields: { commandMid, commandSid: optional(commandSid) },
});

export const sessionReply = defineOsp('75/1', {
  direction: 'out',
  title: 'Reply to an aiding or session command',
  fields: { commandMid, commandSid, result: u8({ label: 'Result', choices: { 0: 'Accepted' } }) },
});

export const sessionRejection = defineOsp('75/2', {
  direction: 'out',
  title: 'Aiding or session command refused',
  fields: {
    commandMid,
    commandSid,
    reason: u8({
      label: 'Reason',
      choices: {
        1: 'Unsupported',
        2: 'Not ready',
        4: 'Unavailable',
        8: 'Malformed',
        16: 'No time pulse',
      },
    }),
  },
});

export const fullPowerReply = defineOsp('90/0', {
  direction: 'out',
  title: 'Reply to a full-power request',
  fields: {
    result: u8({
      label: 'Result',
      choices: {
        0: 'Done',
        1: 'Already in that mode',
        2: 'Unsupported',
        3: 'Preconditions not met',
      },
    }),
  },
});

export const ospOkToSend = defineOsp('18', {
  direction: 'out',
  title: 'OkToSend',
  fields: { okToSend: u8(OK_TO_SEND) },
});

export const navigationParameters = defineOsp('19', {
  direction: 'out',
  title: 'Navigation parameters',
  promised: true,
  fields: {
    spare1: reserved(3),
    positionMode: u8(SETTINGS.positionMode),
    altitudeHoldMode: u8(SETTINGS.altitudeHoldMode),
    altitudeSource: u8(SETTINGS.altitudeSource),
    altitudeM: s16(SETTINGS.altitudeM),
    degradedMode: u8(SETTINGS.degradedMode),
    degradedTimeoutS: u8(SETTINGS.degradedTimeoutS),
    deadReckoningTimeoutS: u8(SETTINGS.deadReckoningTimeoutS),
    trackSmoothing: u8(SETTINGS.trackSmoothing),
    staticNavigation: u8({ label: 'Static navigation', choices: OFF_ON }),
    threeSatelliteLeastSquares: u8({ label: 'Three-satellite least squares', choices: OFF_ON }),
    spare2: reserved(4),
    dopMaskMode: u8(unconfirmed('DOP mask mode')),
    elevationMaskDeg: s16({ label: 'Elevation mask', unit: '°', scale: 0.1 }),
    powerMaskDbHz: u8({ label: 'Power mask', unit: 'dB-Hz' }),
    spare3: reserved(4),
    dgpsSource: u8(SETTINGS.dgpsSource),
    dgpsMode: u8(SETTINGS.dgpsMode),
    dgpsTimeoutS: u8({ label: 'Correction time-out', unit: 's' }),
    spare4: reserved(4),
    pushToFix: u8({ label: 'Push-to-fix', choices: OFF_ON }),
    onTimeS: s32({ label: 'On time', ...MILLISECONDS }),
    intervalS: s32({ label: 'Fix interval', ...MILLISECONDS }),
    userTasksEnabled: u8({ label: 'User tasks', choices: OFF_ON }),
    userTaskIntervalS: s32({ label: 'User task interval', ...MILLISECONDS }),
    powerCyclingEnabled: u8({ label: 'Power cycling', choices: OFF_ON }),
    maxSearchTimeS: u32({ label: 'Longest search', ...MILLISECONDS }),
    maxOffTimeS: u32({ label: 'Longest sleep', ...MILLISECONDS }),
    apmFlags: u8(unconfirmed('APM flags')),
    apmFixCount: u16({ label: 'APM fixes' }),
    apmTimeBetweenFixesS: u16({ label: 'APM time between fixes', unit: 's' }),
    apmMaxErrorCode: u8(unconfirmed('APM largest error')),
    apmMaxResponseTime: u8(unconfirmed('APM longest response')),
    apmPriority: u8(unconfirmed('APM priority')),
  },
});

export const hardwareRequest = defineOsp('71', {
  direction: 'out',
  title: 'Hardware configuration request',
  note: 'Sent at start-up. The receiver fixes without an answer.',
  fields: {},
});

export const oscillatorStatus = defineOsp('93/18', {
  direction: 'out',
  title: 'Oscillator and temperature',
  fields: {
    towS: towCentiseconds,
    week,
    timeStatus: u8({ label: 'Time status', note: 'The time is known when bits 0–2 are all set.' }),
    utcOffsetS: u8({ label: 'GPS − UTC', unit: 's' }),
    clockDriftHz: s32({ label: 'Clock drift', unit: 'Hz' }),
    clockDriftUncertainty: u32(unconfirmed('Clock drift uncertainty')),
    clockBiasS: u32({ label: 'Clock bias', unit: 's', scale: 1e-9 }),
    temperatureRaw: u8({
      label: 'Temperature',
      note: '°C = raw × 140 / 255 − 40, by one source; another omits the − 40.',
    }),
    spare: reserved(3),
  },
});

export const debugText = defineOsp('255', {
  direction: 'out',
  title: 'Debug text',
  fields: { text: textToEnd({ label: 'Text' }) },
});
