import * as v from 'valibot';
import { sweepPlanSchema } from '../ttff/sweep/plan';
import type { Sweep, SweepProgress } from '../ttff/sweep/sweep';
import { call, topic } from './define';

// The instruments, and the sensitivity sweeps that use them.

const id = v.pipe(v.number(), v.integer(), v.minValue(0));
const sweep = { sweepId: id };
const instrument = v.optional(v.pipe(v.string(), v.maxLength(1000)), '');

/** Instruments as `--power`, `--attenuator` and `--on-off` name them, but never `run:`. */
export const wiringSchema = v.object({
  power: instrument,
  attenuator: instrument,
  onOff: v.nullish(v.picklist(['dtr', 'rts']), null),
});

export type Wiring = v.InferOutput<typeof wiringSchema>;
export type InstrumentKind = 'power' | 'attenuator';

export interface InstrumentTest {
  /** The receiver showed the instrument's effect. */
  isProven: boolean;
  text: string;
}

const SWEEP_FORMATS = ['html', 'json'] as const;

export type SweepFormat = (typeof SWEEP_FORMATS)[number];

interface SweepListing extends Pick<Sweep, 'id' | 'startedAt' | 'state' | 'simulated'> {
  title: string;
}

export interface LiveSweep extends SweepProgress {
  receiverId: number;
}

export const benchCalls = {
  /** Works the instrument once, and gives what the receiver showed. Takes up to half a minute. */
  'bench/test': call(
    v.object({ kind: v.picklist(['power', 'attenuator']), receiverId: id, wiring: wiringSchema }),
  ).gives<InstrumentTest>(),
  /** Answers once it has begun: a few seconds. */
  'sweep/start': call(
    v.object({ receiverId: id, plan: sweepPlanSchema, wiring: wiringSchema }),
  ).gives<{ sweepId: number }>(),
  'sweep/stop': call(v.object(sweep)).gives<null>(),
  /** Refused while it runs. Its raw log stays, as a session. */
  'sweep/delete': call(v.object(sweep)).gives<null>(),
  'sweep/writeReport': call(
    v.object({
      ...sweep,
      format: v.picklist(SWEEP_FORMATS),
      path: v.pipe(v.string(), v.minLength(1), v.maxLength(4096)),
    }),
  ).gives<null>(),
};

// Each item of these is a whole state: only the last one matters.
export const benchTopics = {
  /** Newest first. */
  'sweep/list': topic(v.object({})).of<SweepListing[]>(),
  /** Null once it is deleted. */
  'sweep/one': topic(v.object(sweep)).of<Sweep | null>(),
  /** What this program is running. */
  'sweep/live': topic(v.object({})).of<LiveSweep[]>(),
};
