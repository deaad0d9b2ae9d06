import { acknowledged, answeredBy, restartEffect, START_TITLES } from '../common-fields';
import type { MessageDefinition, StartKind } from '../definition';
import { constant, integer, text } from './fields';
import {
  bareCommand,
  baudField,
  daysPredicted,
  everyNthFix,
  intervalField,
  moduleVersion,
  movesToBaud,
  switchField,
} from './maker-fields';
import { defineNmea, fieldsMatch } from './sentence';

export const PMTK_BAUD_RATES = [4800, 9600, 19200, 38400, 57600, 115200];
/** The commonest default. Some firmware has 38400. */
const DEFAULT_BAUD = 9600;

export const PMTK_RESULTS: Readonly<Record<number, string>> = {
  0: 'Invalid',
  1: 'Unsupported',
  2: 'Failed',
  3: 'Done',
};

export const pmtkAck = defineNmea('PMTK001', {
  direction: 'out',
  title: 'Acknowledgement',
  fields: {
    command: integer({ label: 'Command' }),
    result: integer({ label: 'Result', choices: PMTK_RESULTS }),
  },
});

export const pmtkSystemMessage = defineNmea('PMTK010', {
  direction: 'out',
  title: 'System message',
  fields: {
    event: integer(
      { label: 'Event', choices: { 1: 'Started', 2: 'Started, or woke from standby' } },
      3,
    ),
  },
});

export const pmtkBanner = defineNmea('PMTK011', {
  direction: 'out',
  title: 'Start-up banner',
  fields: { text: text({ label: 'Text' }) },
});

/** No restart is acknowledged, and nothing may be sent until the banner. */
const restart = (id: string, start: StartKind): MessageDefinition =>
  bareCommand(id, START_TITLES[start], () => ({
    completion: 'none',
    rebootMs: 5000,
    ...restartEffect(start, DEFAULT_BAUD),
  }));

export const pmtk101 = restart('PMTK101', 'hot');
export const pmtk102 = restart('PMTK102', 'warm');
export const pmtk103 = restart('PMTK103', 'cold');
export const pmtk104 = restart('PMTK104', 'factory');

export const pmtk127 = bareCommand('PMTK127', 'Erase EPO data', acknowledged);

export const pmtk220 = defineNmea('PMTK220', {
  direction: 'in',
  title: 'Set the output interval',
  fields: { intervalMs: intervalField(100, 10_000) },
  effect: acknowledged,
});

export const pmtk251 = defineNmea('PMTK251', {
  direction: 'in',
  title: 'Set the baud rate',
  note: 'It is lost on standby, or without backup power.',
  fields: { baud: baudField(PMTK_BAUD_RATES, DEFAULT_BAUD) },
  effect: movesToBaud,
});

export const pmtk300 = defineNmea('PMTK300', {
  direction: 'in',
  title: 'Set the fix interval',
  note: 'The MT3339 fixes no faster than every 200 ms.',
  fields: { intervalMs: intervalField(100, 10_000), spare: constant('0,0,0,0') },
  effect: acknowledged,
});

const rate = (label: string, initial: number): ReturnType<typeof everyNthFix> =>
  everyNthFix(label, 5, initial);

const sentenceRates = {
  gll: rate('GLL', 0),
  rmc: rate('RMC', 1),
  vtg: rate('VTG', 0),
  gga: rate('GGA', 1),
  gsa: rate('GSA', 1),
  gsv: rate('GSV', 5),
  grs: rate('GRS', 0),
  gst: rate('GST', 0),
  ...Object.fromEntries(Array.from({ length: 9 }, (_, n) => [`spare${n}`, constant('0')])),
  zda: rate('ZDA', 0),
  spareEnd: constant('0'),
};

export const pmtk314 = defineNmea('PMTK314', {
  direction: 'in',
  title: 'Set the sentence rates',
  fields: sentenceRates,
  effect: acknowledged,
});

export const pmtk314Defaults = defineNmea('PMTK314', {
  direction: 'in',
  title: 'Restore the default sentence rates',
  form: 'defaults',
  fits: fieldsMatch(/^-1$/),
  fields: { all: constant('-1') },
  effect: acknowledged,
});

export const pmtk414 = bareCommand('PMTK414', 'Poll the sentence rates', answeredBy('PMTK514'));

export const pmtkRates = defineNmea('PMTK514', {
  direction: 'out',
  title: 'Sentence rates',
  fields: sentenceRates,
});

export const pmtk605 = bareCommand('PMTK605', 'Poll version', answeredBy('PMTK705'));

export const pmtkVersion = defineNmea('PMTK705', {
  direction: 'out',
  title: 'Version',
  fields: {
    release: text({ label: 'Release' }),
    build: text({ label: 'Build' }),
    model: text({ label: 'Model', note: 'Some firmware gives a date here.' }),
    sdkVersion: text({ label: 'SDK version' }),
  },
});

export const pmtk607 = bareCommand(
  'PMTK607',
  'Poll EPO data',
  answeredBy('PMTK707'),
  'Unconfirmed.',
);

export const pmtkEpo = defineNmea('PMTK707', {
  direction: 'out',
  title: 'EPO data stored',
  fields: { setCount: integer({ label: 'Sets', note: '0 is none.' }) },
});

export const pmtk869 = defineNmea('PMTK869', {
  direction: 'in',
  title: 'Switch EASY prediction',
  note: 'It works only at 1 Hz, and with backup power.',
  form: 'set',
  fits: fieldsMatch(/^1,/),
  fields: { action: constant('1'), enabled: switchField('EASY') },
  effect: acknowledged,
});

export const pmtk869Poll = defineNmea('PMTK869', {
  direction: 'in',
  title: 'Poll EASY prediction',
  form: 'poll',
  fits: fieldsMatch(/^0/),
  fields: { action: constant('0') },
  effect: answeredBy('PMTK869'),
});

export const pmtkEasy = defineNmea('PMTK869', {
  direction: 'out',
  title: 'EASY prediction',
  fits: fieldsMatch(/^2,/),
  fields: { action: constant('2'), enabled: switchField('EASY'), daysPredicted },
});

export const pqvernoPoll = defineNmea('PQVERNO', {
  direction: 'in',
  title: 'Poll Quectel’s version',
  family: 'mediatek',
  form: 'poll',
  fits: fieldsMatch(/^R$/),
  fields: { action: constant('R') },
  effect: answeredBy('PQVERNO'),
});

export const pqverno = defineNmea('PQVERNO', {
  direction: 'out',
  title: 'Quectel’s version',
  family: 'mediatek',
  fits: fieldsMatch(/^R,/),
  fields: { action: constant('R'), ...moduleVersion },
});
