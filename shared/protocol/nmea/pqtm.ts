import { acknowledged, answeredBy, choicesOf, START_TITLES } from '../common-fields';
import type { CommandEffect, MessageDefinition, StartKind } from '../definition';
import type { Fields } from '../field';
import { constant, integer, text } from './fields';
import {
  bareCommand,
  baudField,
  everyNthFix,
  intervalField,
  moduleVersion,
  movesToBaud,
} from './maker-fields';
import { defineNmea, fieldsMatch } from './sentence';

// One address serves to write (`W`), to read (`R`) and to answer (`OK`, or `ERROR` and a code).

export const PQTM_BAUD_RATES = [9600, 115200, 230400, 460800, 921600];

export const PQTM_ERRORS: Readonly<Record<number, string>> = {
  1: 'Bad parameter',
  2: 'Failed',
  3: 'Unsupported',
};

const DEFAULT_PORT = { protocol: 'nmea', baud: 460800 } as const;

const written = { direction: 'in', form: 'set', fits: fieldsMatch(/^W/) } as const;
const bare = { direction: 'in', form: 'set', fits: fieldsMatch(/^$/), fields: {} } as const;
const answered = {
  direction: 'out',
  fits: fieldsMatch(/^OK/),
  note: 'A refusal has `ERROR` in place of `OK`, then 1 (bad parameter), 2 (failed) or 3 (unsupported).',
} as const;
const [write, ok] = [constant('W'), constant('OK')];

function poll(id: string, title: string, fields: Fields = {}): MessageDefinition {
  return defineNmea(id, {
    direction: 'in',
    title,
    form: 'poll',
    fits: fieldsMatch(/^R/),
    fields: { read: constant('R'), ...fields },
    effect: answeredBy(id),
  });
}

export const pqtmVersionPoll = defineNmea('PQTMVERNO', {
  ...bare,
  title: 'Poll version',
  note: 'Quectel’s Airoha modules answer it too.',
  form: 'poll',
  effect: answeredBy('PQTMVERNO'),
});

export const pqtmVersion = defineNmea('PQTMVERNO', {
  direction: 'out',
  title: 'Version',
  fits: fieldsMatch(/^(?!ERROR)./),
  fields: moduleVersion,
});

export const pqtmBanner = defineNmea('PQTMVER', {
  direction: 'out',
  title: 'Start-up banner',
  fits: fieldsMatch(/^1,MODULE,/),
  fields: { layout: constant('1'), part: constant('MODULE'), ...moduleVersion },
});

export const pqtmShortBanner = defineNmea('PQTMVER', {
  direction: 'out',
  title: 'Start-up banner of an Airoha module',
  form: 'short',
  fits: fieldsMatch(/^(?!1,MODULE,)/),
  fields: moduleVersion,
});

/** With fields, it is the receiver's refusal. */
const restart = (id: string, start: StartKind): MessageDefinition =>
  defineNmea(id, {
    direction: 'in',
    title: START_TITLES[start],
    fits: bare.fits,
    fields: {},
    effect: () => ({ completion: 'none', restart: start }),
  });

export const pqtmHot = restart('PQTMHOT', 'hot');
export const pqtmWarm = restart('PQTMWARM', 'warm');
export const pqtmCold = restart('PQTMCOLD', 'cold');

export const pqtmReboot = bareCommand(
  'PQTMSRR',
  'Reboot',
  () => ({ completion: 'none', rebootMs: 30_000, port: DEFAULT_PORT, isPortGuessed: true }),
  'The receiver is silent for about 15 s, and loses unsaved settings.',
);

export const pqtmRestore = defineNmea('PQTMRESTOREPAR', {
  ...bare,
  title: 'Restore the default settings',
  note: 'They hold from the next reboot.',
  effect: (): CommandEffect => ({
    ...acknowledged(),
    askFirst:
      'This erases the receiver’s settings, and may change its baud rate at the next reboot.',
  }),
});
export const pqtmRestored = defineNmea('PQTMRESTOREPAR', {
  ...answered,
  title: 'Default settings restored',
  fields: { ok },
});

export const pqtmSave = defineNmea('PQTMSAVEPAR', {
  ...bare,
  title: 'Save the settings',
  effect: acknowledged,
});
export const pqtmSaved = defineNmea('PQTMSAVEPAR', {
  ...answered,
  title: 'Settings saved',
  fields: { ok },
});

export const pqtmSetBaud = defineNmea('PQTMCFGUART', {
  ...written,
  title: 'Set the baud rate',
  // The longer form names a port first.
  fits: fieldsMatch(/^W,\d+$/),
  fields: { write, baud: baudField(PQTM_BAUD_RATES, DEFAULT_PORT.baud) },
  effect: movesToBaud,
});
export const pqtmPortPoll = poll('PQTMCFGUART', 'Poll the port');
export const pqtmPort = defineNmea('PQTMCFGUART', {
  ...answered,
  title: 'Port',
  fields: {
    ok,
    port: integer({ label: 'Port' }),
    baud: integer({ label: 'Baud rate' }),
    dataBits: integer({ label: 'Data bits' }),
    parity: integer({ label: 'Parity' }),
    stopBits: integer({ label: 'Stop bits' }),
    flowControl: integer({ label: 'Flow control' }),
  },
});

const intervalMs = intervalField(50, 1000);

export const pqtmSetInterval = defineNmea('PQTMCFGFIXRATE', {
  ...written,
  title: 'Set the fix interval',
  note: 'It may need a save and a reboot.',
  fields: { write, intervalMs },
  effect: acknowledged,
});
export const pqtmIntervalPoll = poll('PQTMCFGFIXRATE', 'Poll the fix interval');
export const pqtmInterval = defineNmea('PQTMCFGFIXRATE', {
  ...answered,
  title: 'Fix interval',
  fields: { ok, intervalMs },
});

const sentence = text({
  label: 'Sentence',
  choices: choicesOf(['GGA', 'GLL', 'GSA', 'GSV', 'RMC', 'VTG', 'ZDA']),
  initial: 'GGA',
});
const rate = everyNthFix('Rate', 255, 1);

export const pqtmSetRate = defineNmea('PQTMCFGMSGRATE', {
  ...written,
  title: 'Set a sentence rate',
  fields: { write, sentence, rate },
  effect: acknowledged,
});
export const pqtmRatePoll = poll('PQTMCFGMSGRATE', 'Poll a sentence rate', { sentence });
export const pqtmRate = defineNmea('PQTMCFGMSGRATE', {
  ...answered,
  title: 'Sentence rate',
  fields: { ok, sentence, rate },
});
