import { fromHex, toHex, toLatin1 } from '../base/bytes';
import { InputError } from '../base/errors';
import { definitionOf, titleOf } from '../protocol/catalogue';
import type { CommandEffect } from '../protocol/definition';
import { asFrame } from '../protocol/framer';
import { MAX_SENTENCE_BYTES, wrapSentence } from '../protocol/nmea/sentence';
import { wrapPayload } from '../protocol/osp/packet';

/** No receiver moves to a rate outside these, and a rate of 0 would hang the host's port up. */
const POSSIBLE_BAUD = { min: 1200, max: 4_000_000 };

function parseSentence(text: string): Uint8Array {
  const [, body, stated] = /^\$([^$*]+)(?:\*([0-9a-f]{2})?)?$/i.exec(text) ?? [];
  if (body === undefined || /[^ -~]/.test(body)) {
    throw new InputError(
      'A sentence is $, plain ASCII fields, and optionally * with two hex digits.',
    );
  }
  const bytes = wrapSentence(body);
  if (asFrame(bytes) === null) {
    throw new InputError(
      `A sentence starts with an address such as $PSRF103, and is under ${MAX_SENTENCE_BYTES} bytes.`,
    );
  }
  const right = wireText(bytes).slice(-2);
  if (stated !== undefined && stated.toUpperCase() !== right) {
    throw new InputError(`The checksum is ${right}, not ${stated}. Leave it off to have it added.`);
  }
  return bytes;
}

/** A `$` sentence, an OSP payload in hex, or a whole packet from `A0 A2`. Adds the checksum. */
export function parseRawCommand(typed: string): Uint8Array {
  const text = typed.trim();
  if (text.startsWith('$')) return parseSentence(text);
  const bytes = fromHex(text);
  if (bytes === null || bytes.length === 0) {
    throw new InputError('Give a sentence that starts with $, or pairs of hex digits.');
  }
  if (bytes[0] !== 0xa0 || bytes[1] !== 0xa2) return wrapPayload(bytes);
  if (asFrame(bytes) === null) {
    throw new InputError(
      'The packet’s length, checksum or end is wrong. Give the payload alone to have them added.',
    );
  }
  return bytes;
}

/** What `parseRawCommand` would turn back into these bytes. */
export function wireText(bytes: Uint8Array): string {
  const text = toLatin1(bytes);
  return text.startsWith('$') ? text.trimEnd() : toHex(bytes, ' ');
}

/** `PSRF103 Set or query a sentence rate`, `OSP 132 Poll software version` */
export function commandTitle(bytes: Uint8Array): string {
  const frame = asFrame(bytes);
  if (frame === null) return 'Raw bytes';
  return `${frame.kind === 'osp' ? 'OSP ' : ''}${frame.id} ${titleOf(frame.id) ?? ''}`.trimEnd();
}

/** Read from the bytes, so that a command typed raw is followed like one from a form. */
export function effectOf(bytes: Uint8Array): CommandEffect {
  const frame = asFrame(bytes);
  const definition = frame === null ? undefined : definitionOf(frame.id);
  const values = frame === null ? null : definition?.decode(frame);
  const effect: CommandEffect =
    definition?.direction === 'in' && values
      ? definition.effect(values)
      : { completion: frame?.kind === 'osp' ? 'ack' : 'none' };
  const baud = effect.port?.baud ?? POSSIBLE_BAUD.min;
  const isPossible =
    Number.isInteger(baud) && baud >= POSSIBLE_BAUD.min && baud <= POSSIBLE_BAUD.max;
  return isPossible ? effect : { completion: frame?.kind === 'osp' ? 'ackIfAny' : 'none' };
}
