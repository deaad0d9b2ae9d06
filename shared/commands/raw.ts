import { fromHex, toHex, toLatin1 } from '../base/bytes';
import { InputError } from '../base/errors';
import { definedEffectOf, definitionFor, titleOf } from '../protocol/catalogue';
import type { CommandEffect } from '../protocol/definition';
import { bytesOf, type Frame } from '../protocol/frame';
import { asFrame } from '../protocol/framer';
import { MAX_SENTENCE_BYTES, wrapSentence } from '../protocol/nmea/sentence';
import { wrapPayload } from '../protocol/osp/packet';
import { withUbxChecksum } from '../protocol/ubx/framing';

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

function parseUbx(bytes: Uint8Array): Uint8Array {
  const whole = [bytes, withUbxChecksum(bytes)].find((each) => asFrame(each) !== null);
  if (whole !== undefined) return whole;
  throw new InputError(
    'The UBX frame’s length or checksum is wrong. Leave the checksum off to have it added.',
  );
}

/**
 * A `$` sentence, a UBX frame from `B5 62`, or an OSP packet from `A0 A2`; the checksum is added.
 * Other hex is an OSP payload, unless `otherHex` says to take it as it is.
 */
export function parseRawCommand(typed: string, otherHex: 'osp' | 'verbatim' = 'osp'): Uint8Array {
  const text = typed.trim();
  if (text.startsWith('$')) return parseSentence(text);
  const bytes = fromHex(text);
  if (bytes === null || bytes.length === 0) {
    throw new InputError('Give a sentence that starts with $, or pairs of hex digits.');
  }
  if (bytes[0] === 0xb5 && bytes[1] === 0x62) return parseUbx(bytes);
  if (bytes[0] !== 0xa0 || bytes[1] !== 0xa2)
    return otherHex === 'osp' ? wrapPayload(bytes) : bytes;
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
  if (frame === null) return toLatin1(bytes) === '\r\n' ? 'Line end' : 'Raw bytes';
  const title = definitionFor(frame)?.title ?? titleOf(frame.id) ?? '';
  return `${frame.kind === 'osp' ? 'OSP ' : ''}${frame.id} ${title}`.trimEnd();
}

/** For a command that has no definition: what its protocol promises for all of its kind. */
function usualEffectOf({ kind, id, fieldsStart, fieldsEnd }: Frame): CommandEffect {
  if (kind === 'ubx' && fieldsStart === fieldsEnd) return { completion: 'reply', replyIds: [id] };
  if (kind === 'osp' || id.startsWith('CFG-')) return { completion: 'ack' };
  return { completion: /^P(MTK|AIR|QTM)/.test(id) ? 'ackIfAny' : 'none' };
}

/** Read from the bytes, so that a command typed raw is followed like one from a form. */
export function effectOf(bytes: Uint8Array): CommandEffect {
  const frame = asFrame(bytes);
  if (frame === null) return { completion: 'none' };
  const effect = definedEffectOf(frame) ?? usualEffectOf(frame);
  const baud = effect.port?.baud ?? POSSIBLE_BAUD.min;
  const isPossible =
    Number.isInteger(baud) && baud >= POSSIBLE_BAUD.min && baud <= POSSIBLE_BAUD.max;
  return isPossible ? effect : { completion: frame.kind === 'nmea' ? 'none' : 'ackIfAny' };
}

/** A change of port restarts a receiver too. */
export function causesRestart(command: Frame): boolean {
  const { restart, port } = effectOf(bytesOf(command));
  return restart !== undefined || port !== undefined;
}
