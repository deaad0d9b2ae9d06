import type { GenericSchema, InferInput, InferOutput } from 'valibot';

/** A request with one answer. Main checks the arguments against `schema`. */
export interface Call<Schema extends GenericSchema = GenericSchema, Result = unknown> {
  schema: Schema;
  /** Never set: it only carries the type. */
  result?: Result;
}

/** A stream of items. `schema` checks the arguments that choose the stream. */
export interface Topic<Schema extends GenericSchema = GenericSchema, Item = unknown> {
  schema: Schema;
  /** Never set: it only carries the type. */
  item?: Item;
}

/** `call(schema).gives<Result>()` */
export function call<Schema extends GenericSchema>(
  schema: Schema,
): { gives: <Result>() => Call<Schema, Result> } {
  return { gives: () => ({ schema }) };
}

/** `topic(schema).of<Item>()` */
export function topic<Schema extends GenericSchema>(
  schema: Schema,
): { of: <Item>() => Topic<Schema, Item> } {
  return { of: () => ({ schema }) };
}

/** As a window passes them, and as a handler receives them. */
export type ArgsOf<Entry extends { schema: GenericSchema }> = InferInput<Entry['schema']>;
export type CheckedArgsOf<Entry extends { schema: GenericSchema }> = InferOutput<Entry['schema']>;
export type ResultOf<Entry> = Entry extends Call<GenericSchema, infer Result> ? Result : never;
export type ItemOf<Entry> = Entry extends Topic<GenericSchema, infer Item> ? Item : never;

/** The next batch is sent only once the window has taken this one. */
export interface Batch<Item> {
  /** Forget what came before: this is the first batch, or a replay has jumped. */
  reset: boolean;
  items: Item[];
  /** Items that were left out before these, because the window was slow. */
  droppedCount: number;
}
