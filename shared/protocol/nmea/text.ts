import type { Frame } from '../frame';
import { integer, restOfLine } from './fields';
import { defineNmea } from './sentence';

export const txt = defineNmea('TXT', {
  direction: 'out',
  title: 'Text',
  note: 'u-blox and CASIC receivers name themselves in it.',
  fields: {
    sentenceCount: integer({ label: 'Sentences in the group', initial: 1 }, 2),
    sentenceNumber: integer({ label: 'This sentence', initial: 1 }, 2),
    severity: integer(
      { label: 'Kind', choices: { 0: 'Error', 1: 'Warning', 2: 'Notice' }, initial: 2 },
      2,
    ),
    text: restOfLine({ label: 'Text' }),
  },
});

/** Empty for any frame but a TXT. */
export function textOf(frame: Frame): string {
  return frame.id === txt.id ? (txt.decode(frame)?.text ?? '') : '';
}
