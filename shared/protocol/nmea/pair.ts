import { acknowledged, answeredBy, restartEffect, START_TITLES } from '../common-fields';
import type { MessageDefinition, StartKind } from '../definition';
import { constant, integer, letter, restOfLine, text } from './fields';
import {
  bareCommand,
  baudField,
  daysPredicted,
  everyNthFix,
  intervalField,
  switchField,
} from './maker-fields';
import { defineNmea, fieldsMatch } from './sentence';

const BAUD_RATES = [9600, 19200, 38400, 57600, 115200, 230400, 460800, 921600];
const DEFAULT_BAUD = 115200;

export const PAIR_RESULTS: Readonly<Record<number, string>> = {
  0: 'Done',
  1: 'In progress',
  2: 'Failed',
  3: 'Unsupported',
  4: 'Bad parameter',
  5: 'Busy',
};

/** A query is its reply's address with no fields. */
function poll(id: string, title: string): MessageDefinition {
  return defineNmea(id, {
    direction: 'in',
    title,
    form: 'poll',
    fits: fieldsMatch(/^$/),
    fields: {},
    effect: answeredBy(id),
  });
}

export const pairAck = defineNmea('PAIR001', {
  direction: 'out',
  title: 'Acknowledgement',
  fields: {
    command: integer(
      { label: 'Command', note: '0 is a sentence that the receiver does not take.' },
      3,
    ),
    result: integer({ label: 'Result', choices: PAIR_RESULTS }),
  },
});

export const pair002 = bareCommand('PAIR002', 'GNSS on', acknowledged);

export const pair003 = bareCommand(
  'PAIR003',
  'GNSS off',
  () => ({
    completion: 'ack',
    askFirst:
      'This stops the output. Unless PAIR382 has locked the port awake, the receiver may then take no command.',
  }),
  'This is no cold start.',
);

const restart = (id: string, start: StartKind): MessageDefinition =>
  bareCommand(id, START_TITLES[start], () => ({
    completion: 'ackIfAny',
    ...restartEffect(start, DEFAULT_BAUD),
  }));

export const pair004 = restart('PAIR004', 'hot');
export const pair005 = restart('PAIR005', 'warm');
export const pair006 = restart('PAIR006', 'cold');
export const pair007 = restart('PAIR007', 'factory');

export const pairAidingRequest = defineNmea('PAIR010', {
  direction: 'out',
  title: 'Request for aiding',
  note: 'FirstFix leaves it unanswered.',
  fields: {
    wanted: integer({ label: 'Wanted', choices: { 0: 'EPO', 1: 'Time', 2: 'Position' } }),
    system: integer({ label: 'System' }),
    week: integer({ label: 'GPS week' }),
    towS: integer({ label: 'Time of week', unit: 's' }),
  },
});

export const pairSystemMessage = defineNmea('PAIR011', {
  direction: 'out',
  title: 'System message',
  note: 'It also follows a change of fix rate.',
  fields: { event: integer({ label: 'Event', choices: { 1: 'GNSS has started' } }, 3) },
});

const version = {
  version: text({ label: 'Chip, version and date' }),
  bands: letter({ label: 'Bands', choices: { S: 'Single', D: 'Dual' } }),
  details: restOfLine({ label: 'Details' }),
};

export const pair020 = poll('PAIR020', 'Poll version');
export const pairVersion = defineNmea('PAIR020', {
  direction: 'out',
  title: 'Version',
  fields: version,
});

export const pair021 = poll('PAIR021', 'Poll version and settings');
export const pairSettings = defineNmea('PAIR021', {
  direction: 'out',
  title: 'Version and settings',
  fields: version,
});

export const pair050 = defineNmea('PAIR050', {
  direction: 'in',
  title: 'Set the fix interval',
  note: 'It restarts GNSS. An LC29H (DA) takes only 1000; an (AA) needs GNSS off and a save to go faster.',
  fields: { intervalMs: intervalField(100, 1000) },
  // Not repeatable: two in quick succession reboot an LC76G.
  effect: () => ({ completion: 'ack' }),
});

export const pair051 = poll('PAIR051', 'Poll the fix interval');
export const pairInterval = defineNmea('PAIR051', {
  direction: 'out',
  title: 'Fix interval',
  fields: { intervalMs: intervalField(100, 1000) },
});

const SENTENCES = { 0: 'GGA', 1: 'GLL', 2: 'GSA', 3: 'GSV', 4: 'RMC', 5: 'VTG', 6: 'ZDA' };

const sentenceRate = {
  sentence: integer({ label: 'Sentence', choices: SENTENCES, initial: 0 }),
  rate: everyNthFix('Rate', 20, 1),
};

export const pair062 = defineNmea('PAIR062', {
  direction: 'in',
  title: 'Set a sentence rate',
  fields: sentenceRate,
  effect: acknowledged,
});

export const pair062Defaults = defineNmea('PAIR062', {
  direction: 'in',
  title: 'Restore the default sentence rates',
  form: 'defaults',
  fits: fieldsMatch(/^-1$/),
  fields: { all: constant('-1') },
  effect: acknowledged,
});

export const pair063 = defineNmea('PAIR063', {
  direction: 'in',
  title: 'Poll sentence rates',
  form: 'poll',
  fits: fieldsMatch(/^-?\d+$/),
  fields: {
    sentence: integer({ label: 'Sentence', choices: { ...SENTENCES, '-1': 'All' }, initial: -1 }),
  },
  effect: answeredBy('PAIR063'),
});

export const pairRate = defineNmea('PAIR063', {
  direction: 'out',
  title: 'Sentence rate',
  note: 'An LC29H (DA) puts all rates in one sentence, of which the first is decoded.',
  fields: sentenceRate,
});

export const pair382 = defineNmea('PAIR382', {
  direction: 'in',
  title: 'Keep the port awake while GNSS is off',
  fields: { enabled: switchField('Lock') },
  effect: acknowledged,
});

export const pair490 = defineNmea('PAIR490', {
  direction: 'in',
  title: 'Switch EASY prediction',
  note: 'LC29H.',
  fields: { enabled: switchField('EASY') },
  effect: acknowledged,
});

export const pair491 = poll('PAIR491', 'Poll EASY prediction');
export const pairEasy = defineNmea('PAIR491', {
  direction: 'out',
  title: 'EASY prediction',
  fields: { enabled: switchField('EASY'), daysPredicted },
});

export const pair496 = defineNmea('PAIR496', {
  direction: 'in',
  title: 'Switch EPOC prediction',
  note: 'LC76G.',
  fields: { enabled: switchField('EPOC') },
  effect: acknowledged,
});

export const pair508 = poll('PAIR508', 'Poll EPOC prediction');
export const pairEpoc = defineNmea('PAIR508', {
  direction: 'out',
  title: 'EPOC prediction',
  fields: { state: restOfLine({ label: 'State', note: 'Raw: the coding is unconfirmed.' }) },
});

export const pair513 = bareCommand('PAIR513', 'Save the settings', acknowledged);

export const pair514 = bareCommand(
  'PAIR514',
  'Restore the default settings',
  () => ({
    completion: 'ack',
    askFirst: 'This erases the receiver’s settings, all but the baud rate.',
  }),
  'GNSS must be off.',
);

export const pair864 = defineNmea('PAIR864', {
  direction: 'in',
  title: 'Store the baud rate',
  note: 'It is used from the next power-up. A restart does not apply it.',
  fields: {
    portType: constant('0'),
    port: constant('0'),
    baud: baudField(BAUD_RATES, DEFAULT_BAUD),
  },
  effect: acknowledged,
});

export const pair865 = defineNmea('PAIR865', {
  direction: 'in',
  title: 'Poll the stored baud rate',
  form: 'poll',
  fits: fieldsMatch(/,/),
  fields: { port: constant('0,0') },
  effect: answeredBy('PAIR865'),
});

export const pairBaud = defineNmea('PAIR865', {
  direction: 'out',
  title: 'Stored baud rate',
  fields: { baud: integer({ label: 'Baud rate', note: 'It may not be the one in use.' }) },
});
