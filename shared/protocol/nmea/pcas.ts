import { answeredBy, restartEffect } from '../common-fields';
import type { StartKind } from '../definition';
import { integer } from './fields';
import { bareCommand, everyNthFix, intervalField, movesToBaud } from './maker-fields';
import { defineNmea } from './sentence';
import { textOf, txt } from './text';

// No PCAS command is acknowledged. Each list is in the order of its codes.

export const PCAS_BAUD_RATES = [4800, 9600, 19200, 38400, 57600, 115200];
export const PCAS_STARTS: readonly StartKind[] = ['hot', 'warm', 'cold', 'factory'];
const REPLY_PREFIXES = ['SW=', 'HW='];
const DEFAULT_BAUD = 9600;

export const pcas00 = bareCommand('PCAS00', 'Save the settings', () => ({ completion: 'none' }));

export const pcas01 = defineNmea('PCAS01', {
  direction: 'in',
  title: 'Set the baud rate',
  fields: {
    baud: integer({
      label: 'Baud rate',
      choices: Object.fromEntries(PCAS_BAUD_RATES.map((baud, code) => [code, String(baud)])),
      initial: 1,
    }),
  },
  effect: ({ baud: code }) => movesToBaud({ baud: PCAS_BAUD_RATES[code ?? NaN] ?? null }),
});

export const pcas02 = defineNmea('PCAS02', {
  direction: 'in',
  title: 'Set the fix interval',
  note: 'An L76K takes 1000, 500 or 200. Thin the sentences first: the default ones fill 9600 baud.',
  fields: { intervalMs: intervalField(100, 1000) },
});

const rate = (label: string, initial: number): ReturnType<typeof everyNthFix> =>
  everyNthFix(label, 9, initial);

export const pcas03 = defineNmea('PCAS03', {
  direction: 'in',
  title: 'Set the sentence rates',
  fields: {
    gga: rate('GGA', 1),
    gll: rate('GLL', 0),
    gsa: rate('GSA', 1),
    gsv: rate('GSV', 5),
    rmc: rate('RMC', 1),
    vtg: rate('VTG', 0),
    zda: rate('ZDA', 0),
    antenna: rate('Antenna text', 0),
  },
});

export const pcas06 = defineNmea('PCAS06', {
  direction: 'in',
  title: 'Poll version',
  note: 'A TXT sentence answers. Some units do not give their model.',
  fields: { item: integer({ label: 'Item', choices: { 0: 'Firmware', 1: 'Model' }, initial: 0 }) },
  effect({ item }) {
    const prefix = REPLY_PREFIXES[item ?? NaN];
    if (prefix === undefined) return { completion: 'none' };
    return {
      ...answeredBy(txt.id)(),
      isReply: (frame) => textOf(frame).startsWith(prefix),
    };
  },
});

export const pcas10 = defineNmea('PCAS10', {
  direction: 'in',
  title: 'Restart',
  fields: {
    start: integer({
      label: 'Start',
      choices: { 0: 'Hot', 1: 'Warm', 2: 'Cold', 3: 'Factory' },
      initial: 0,
    }),
  },
  effect({ start: code }) {
    const start = PCAS_STARTS[code ?? NaN];
    return { completion: 'none', ...(start && restartEffect(start, DEFAULT_BAUD)) };
  },
});
