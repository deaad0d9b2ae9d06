import { InputError } from '../base/errors';
import type { FamilyName } from '../families/names';
import {
  cursorOver,
  FieldRefusal,
  type Decoded,
  type FieldInfo,
  type FieldReading,
  type Fields,
  type FieldValue,
  type FieldValues,
  type Writer,
} from './field';
import type { Direction, Frame, Protocol } from './frame';
import { infoOf, inspectRecord, recordReader, type Reader } from './record';

export type StartKind = 'hot' | 'warm' | 'cold' | 'factory';

export interface PortSettings {
  protocol: Protocol;
  baud: number;
}

/** What sending a command does, and how one learns that it worked. */
export interface CommandEffect {
  /**
   * `ack`: an acknowledgement or a refusal must follow. `ackIfAny`: it may. `reply`: one of `replyIds` must follow.
   * `none`: the protocol defines no confirmation.
   */
  completion: 'ack' | 'ackIfAny' | 'reply' | 'none';
  replyIds?: readonly string[];
  /** For a reply whose ID other messages share. */
  isReply?: (frame: Frame) => boolean;
  /** Safe to send again when unanswered. Never set for resets, port changes or hibernation. */
  repeatable?: boolean;
  restart?: StartKind;
  /** The port that the receiver moves to. */
  port?: PortSettings;
  /** It loads default or saved settings, so `port` is only the likeliest. */
  isPortGuessed?: boolean;
  /** The receiver reboots, and hears nothing until it is back, which can take this long. */
  rebootMs?: number;
  hibernates?: boolean;
  /** What to tell the user, and have confirmed, before sending. */
  askFirst?: string;
}

export interface FieldProblem {
  field: string;
  /** Reads on from the field's name: "must be from 1 to 12". */
  message: string;
}

export interface EncodeOptions {
  /** NMEA only; `GP` unless given. */
  talker?: string;
  /** NMEA only; false as after PSRF103 has switched it off. */
  checksum?: boolean;
}

export interface MessageDefinition<Values extends FieldValues = FieldValues> {
  protocol: Protocol;
  id: string;
  /** Tells apart the layouts of one ID, such as a poll and its reply. The main one has none. */
  form: string | undefined;
  /** The ID, and any form after a space. Unique. */
  key: string;
  /** Null for standard NMEA. */
  family: FamilyName | null;
  direction: Direction;
  title: string;
  /** False for a SiRF or standard message that is not in the L50's manual: an L50 may lack it. */
  promised: boolean;
  note: string | undefined;
  fields: Readonly<Record<string, FieldInfo>>;
  /** Whether a frame with this ID has this form. */
  fits(frame: Frame): boolean;
  /** Null when the frame is too short for this message, or has another form. */
  decode(frame: Frame): Values | null;
  /** Each field with the bytes that it came from. */
  inspect(frame: Frame): FieldReading[];
  /** Why `encode` would refuse these values; empty if it would not. */
  check(values: FieldValues): FieldProblem[];
  /** The whole frame. Fields left out take their initial value, or else zero or empty. */
  encode(values: Partial<Values>, options?: EncodeOptions): Uint8Array;
  effect(values: Values): CommandEffect;
}

export type ValuesOf<D> = D extends MessageDefinition<infer Values> ? Values : never;

export interface MessageSpec<F extends Fields> {
  direction: Direction;
  title: string;
  family?: FamilyName;
  form?: string;
  fits?: (frame: Frame) => boolean;
  promised?: boolean;
  note?: string;
  fields: F;
  /** Rules across fields. Runs once each field is valid by itself. */
  rules?(values: Decoded<F>): FieldProblem[];
  effect?(values: Decoded<F>): CommandEffect;
}

/** What differs between the protocols. */
export interface Wire {
  protocol: Protocol;
  id: string;
  family: FamilyName | null;
  defaultEffect: CommandEffect;
  /** An NMEA sentence may stop early; a binary payload may not. */
  allowsMissingFields: boolean;
  wrap(parts: Writer['parts'], options: EncodeOptions): Uint8Array;
}

function checkCommandValue(value: FieldValue, { choices, min, max, step, unit }: FieldInfo): void {
  if (value === undefined || value === null) throw new FieldRefusal('is required');
  if (typeof value === 'object') return;
  if (choices !== undefined && min === undefined && !Object.hasOwn(choices, value)) {
    throw new FieldRefusal(`must be one of ${Object.keys(choices).join(', ')}`);
  }
  if (typeof value !== 'number') return;
  if (min !== undefined && max !== undefined && (value < min || value > max)) {
    throw new FieldRefusal(`must be from ${min} to ${max}${unit === undefined ? '' : ` ${unit}`}`);
  }
  if (step === 1 && Number.isFinite(value) && !Number.isInteger(value)) {
    throw new FieldRefusal('must be a whole number');
  }
}

export function defineMessage<F extends Fields>(
  spec: MessageSpec<F>,
  wire: Wire,
): MessageDefinition<Decoded<F>>;
export function defineMessage(spec: MessageSpec<Fields>, wire: Wire): MessageDefinition {
  const { fields, direction, form, fits, family = wire.family } = spec;
  const entries = Object.entries(fields);
  let decode: MessageDefinition['decode'] | undefined;

  function decoderOf(read: Reader<FieldValues>): MessageDefinition['decode'] {
    return (frame) => {
      if (fits !== undefined && !fits(frame)) return null;
      const cursor = cursorOver(frame.buffer, frame.fieldsStart, frame.fieldsEnd);
      const values = read(cursor);
      return wire.allowsMissingFields || cursor.at <= cursor.end ? values : null;
    };
  }

  function write(given: FieldValues): { writer: Writer; problems: FieldProblem[] } {
    const values: Record<string, FieldValue> = {};
    const writer: Writer = { parts: [], values };
    const problems: FieldProblem[] = [];
    for (const [name, { info }] of entries) {
      values[name] = given[name] === undefined ? info.initial : given[name];
    }
    for (const [name, field] of entries) {
      try {
        if (direction === 'in' && field.info.kind !== 'reserved') {
          checkCommandValue(values[name], field.info);
        }
        field.write(values[name], writer);
      } catch (error) {
        if (!(error instanceof FieldRefusal)) throw error;
        problems.push({ field: name, message: error.message });
      }
    }
    return { writer, problems: problems.length > 0 ? problems : (spec.rules?.(values) ?? []) };
  }

  const self: MessageDefinition = {
    protocol: wire.protocol,
    id: wire.id,
    form,
    key: form === undefined ? wire.id : `${wire.id} ${form}`,
    family,
    direction,
    title: spec.title,
    promised: spec.promised ?? (family !== null && family !== 'sirf'),
    note: spec.note,
    fields: infoOf(fields),
    fits: fits ?? (() => true),
    // Replaces itself on first use, so that the engine knows each message's reader.
    decode: (frame) => (self.decode = decode ??= decoderOf(recordReader(fields)))(frame),
    inspect({ buffer, start, end, fieldsStart, fieldsEnd }) {
      const bytes = buffer.subarray(start, end);
      const own = cursorOver(bytes, fieldsStart - start, fieldsEnd - start);
      const readings = inspectRecord(fields, own);
      return wire.allowsMissingFields || own.at <= own.end ? readings : [];
    },
    check: (values) => write(values).problems,
    encode(values, options = {}) {
      const { writer, problems } = write(values);
      if (problems.length > 0) {
        throw new InputError(`${problems.map((p) => `${p.field} ${p.message}`).join('; ')}.`);
      }
      return wire.wrap(writer.parts, options);
    },
    effect: (values) => spec.effect?.(values) ?? wire.defaultEffect,
  };
  return self;
}
