import * as v from 'valibot';
import type { Accuracy } from '../accuracy/accuracy';
import { call, topic } from './define';

const id = v.pipe(v.number(), v.integer(), v.minValue(0));
const time = v.optional(v.pipe(v.string(), v.maxLength(100)));

/** The times are the input's UTC, as `--from` and `--to` take them. */
const sessionPair = v.object({ inputId: id, referenceId: id, from: time, to: time });

export type SessionPair = v.InferOutput<typeof sessionPair>;

/** While neither `accuracy` nor `problem` is set, the first reading is under way. */
export interface ComparisonView {
  accuracy: Accuracy | null;
  problem: string | null;
  fractionRead: number;
}

export const compareCalls = {
  /** Starts a job. A name that ends in `.csv` gets each fix's error; any other an HTML report. */
  'compare/report': call(
    v.object({ pair: sessionPair, path: v.pipe(v.string(), v.minLength(1), v.maxLength(4096)) }),
  ).gives<{ jobId: number }>(),
};

export const compareTopics = {
  /** Each item is a whole state. Sessions that are being recorded are read again now and then. */
  'compare/sessions': topic(sessionPair).of<ComparisonView>(),
};
