export type FieldValue =
  | number
  | string
  | null
  | undefined
  | readonly FieldValue[]
  | { readonly [name: string]: FieldValue };

export type FieldValues = Readonly<Record<string, FieldValue>>;

/** One bit, or with `choices` a small number that starts at that bit. */
export interface BitMeaning {
  bit: number;
  label: string;
  choices?: readonly string[];
}

/** What a person needs to know of a field: forms, the console and the reference all read this. */
export interface FieldOptions {
  label: string;
  unit?: string;
  note?: string;
  /** A command takes only these, unless `min` and `max` allow more. */
  choices?: Readonly<Record<number | string, string>>;
  bits?: readonly BitMeaning[];
  min?: number;
  max?: number;
  /** Sent when no value is given. */
  initial?: number | string;
  /** The receiver never reports more, so this value means "or worse". */
  cap?: number;
}

export interface FieldInfo extends FieldOptions {
  /** `reserved` fields take room on the wire and have no value. */
  kind: 'number' | 'text' | 'list' | 'group' | 'reserved';
  /** For the reference: `u16`, `ddmm.mmmm,N`. */
  wireType: string;
  /** The value of one raw count. */
  step?: number;
  /** A list's element. */
  item?: FieldInfo;
  /** A group's fields. */
  members?: Readonly<Record<string, FieldInfo>>;
}

/** A field as it stood in one frame. */
export interface FieldReading {
  name: string;
  info: FieldInfo;
  value: FieldValue;
  /** Its bytes, counted from the start of the frame. */
  start: number;
  end: number;
  children: FieldReading[];
}

export interface Cursor {
  bytes: Uint8Array;
  /** Of the same bytes. */
  view: DataView;
  at: number;
  end: number;
  /** The last count field, for the list that it sizes. */
  count: number;
}

/** A view is costly to make, and the frames of one chunk share it. */
const viewed: Pick<Cursor, 'bytes' | 'view'> = {
  bytes: new Uint8Array(0),
  view: new DataView(new ArrayBuffer(0)),
};

export function cursorOver(bytes: Uint8Array, at: number, end: number): Cursor {
  if (bytes !== viewed.bytes) {
    viewed.bytes = bytes;
    viewed.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }
  return { bytes, view: viewed.view, at, end, count: 0 };
}

export interface Writer {
  /** Bytes for OSP, field texts for NMEA. */
  parts: (number | string)[];
  /** The whole message, for a field whose form depends on another. */
  values: FieldValues;
}

/** What a field held last, for a generated reader to reuse. */
export interface Remembered {
  value: unknown;
  length: number;
  /** Source text that tells whether this reading, named `last` there, stands again from `at` to `limit`. */
  isRepeatedSource(last: string): string;
  keep(cursor: Cursor, start: number, next: number, value: unknown): void;
}

/** How to read a field of fixed size, as source text. */
export interface InlineRead {
  size: number;
  /** An expression for the value that starts at `at + offset` in `view`. It may set `word`. */
  expression: (offset: number) => string;
}

/** How to read the usual form of a field of text, as source text. */
export interface Shortcut<Value> {
  /**
   * Statements that set `number` and `letter` from `bytes[next]` on, and move `next` past the
   * field. For any other form they `break shortcut`, which leaves the field to `read`.
   */
  scan: readonly string[];
  convert: (number: number, letter: number) => Value;
}

export interface Field<Value> {
  info: FieldInfo;
  read: (cursor: Cursor) => Value;
  /** Either lets a generated reader do the work of `read` itself. */
  inline?: InlineRead;
  shortcut?: Shortcut<Value>;
  /** For a field of text that often repeats, and whose value depends on its own bytes alone. */
  last?: Remembered;
  /** Throws a `FieldRefusal` for a value that the wire cannot carry. */
  write: (value: FieldValue, writer: Writer) => void;
  /** The readings inside a list or a group. */
  children?: (cursor: Cursor) => FieldReading[];
}

export type Fields = Readonly<Record<string, Field<FieldValue>>>;

type ValueOf<F> = F extends Field<infer Value> ? Value : never;

/** The values of a set of fields, less the reserved ones. */
export type Decoded<F extends Fields> = {
  [Name in keyof F as ValueOf<F[Name]> extends undefined ? never : Name]: ValueOf<F[Name]>;
};

export class FieldRefusal extends Error {}

export function requireNumber(value: FieldValue): number {
  if (typeof value !== 'number' || !Number.isFinite(value)) {
    throw new FieldRefusal('must be a number');
  }
  return value;
}

export function requireText(value: FieldValue): string {
  if (typeof value !== 'string') throw new FieldRefusal('must be text');
  return value;
}

export function isList(value: FieldValue): value is readonly FieldValue[] {
  return Array.isArray(value);
}

export function requireList(value: FieldValue): readonly FieldValue[] {
  if (value === undefined) return [];
  if (!isList(value)) throw new FieldRefusal('must be a list');
  return value;
}
