import { choicesOf, OFF_ON } from '../common-fields';
import type { CommandEffect, MessageDefinition } from '../definition';
import type { Field } from '../field';
import { integer, text } from './fields';
import { defineNmea } from './sentence';

// What the sentences of MediaTek, Airoha, Quectel and CASIC receivers share.

type Count = Field<number | null>;

export function bareCommand(
  id: string,
  title: string,
  effect: () => CommandEffect,
  note?: string,
): MessageDefinition {
  return defineNmea(id, { direction: 'in', title, note, fields: {}, effect });
}

export const baudField = (rates: readonly number[], initial: number): Count =>
  integer({ label: 'Baud rate', choices: choicesOf(rates), initial });

/** A change of rate that acts at once, with no answer at the old rate. */
export function movesToBaud({ baud }: { baud: number | null }): CommandEffect {
  return { completion: 'none', port: baud === null ? undefined : { protocol: 'nmea', baud } };
}

export const intervalField = (min: number, max: number): Count =>
  integer({ label: 'Time between fixes', unit: 'ms', min, max, initial: 1000 });

export const everyNthFix = (label: string, max: number, initial: number): Count =>
  integer({ label, min: 0, max, initial, note: 'Every nth fix; 0 is off.' });

export const switchField = (label: string): Count =>
  integer({ label, choices: OFF_ON, initial: 1 });

export const daysPredicted = integer({ label: 'Days predicted' });

/** How Quectel's firmware names itself. */
export const moduleVersion = {
  version: text({ label: 'Version' }),
  buildDate: text({ label: 'Build date' }),
  buildTime: text({ label: 'Build time' }),
};
