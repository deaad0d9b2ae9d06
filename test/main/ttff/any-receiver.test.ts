import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { Receiver } from '../../../main/receiver/receiver';
import { simulatorTransport } from '../../../main/simulator/transport';
import { Host } from '../../support/host';
import { virtualBench } from '../../support/ttff-bench';

/** Each is a setting of the simulator, or a choice among several. */
const QUIRKS = [
  ['protocol=osp', 'baud=115200', 'baud=9600', 'rate=5'],
  ['ok-to-send=never', 'ok-to-send=not-hot', 'ok-to-send=periodic'],
  ['old-fix=1', 'old-fix=3'],
  ['boot=0.8', 'boot=2', 'boot=6'],
  ['two-d=1', 'two-d=4'],
  ['gsa-first'],
  ['gsa-every=2', 'gsa-every=5'],
  ['line=adapter', 'line=usb'],
  ['vanish=0.4', 'vanish=1', 'vanish=3'],
  ['stall=0.3', 'stall=0.5,stall-after=0,stall-for=4', 'stall=0.5,stall-after=8,stall-for=1.7'],
  ['second-restart=0.3'],
  ['late=0.3'],
  ['stale-fix=0.5'],
  ['ignored-reset=0.3'],
  ['lost-command=0.2'],
  ['lost-ack=0.5'],
  ['no-fix=0.2'],
  ['corrupt=0.02'],
  ['false-date'],
  ['unplug=40,unplug-count=2'],
  ['reset-ack=after', 'reset-ack=never'],
  ['firmware=4.1.2'],
  ['cold=12', 'signal=30'],
];

const sometimes = (arbitrary) =>
  fc.oneof({ arbitrary: fc.constant(null), weight: 3 }, { arbitrary, weight: 1 });

const mixtures = fc.record({
  seed: fc.nat(100_000),
  quirks: fc.tuple(...QUIRKS.map((choices) => sometimes(fc.constantFrom(...choices)))),
  start: fc.constantFrom('hot', 'warm', 'cold', 'cold'),
  cyclesPower: sometimes(fc.constant(true)),
  pause: sometimes(
    fc.record({
      kind: fc.constantFrom('stop', 'suspend'),
      afterResetMs: fc.nat(40_000),
      forMs: fc.constantFrom(700, 2500, 9000, 200_000),
      bytesFirst: fc.boolean(),
      keepsBytes: fc.boolean(),
    }),
  ),
});

/** Null where the reset led to no fix that could be timed. */
function trueTtffMs(start, lastStart, { evidence, milestones }, source) {
  if (!start?.restartedAgain) return start?.ttffMs ?? null;
  // A second restart is part of the start where it leaves no trace: within the same boot, or
  // without a start-up message that is sure to arrive.
  const againMs = lastStart.atMs - start.atMs;
  const announces = /ok_to_send|hardware_request/.test(evidence) && !source.includes('corrupt');
  const leavesTrace = announces && againMs > milestones.receiverBackMs + 2500;
  return leavesTrace || lastStart.ttffMs === null ? null : againMs + lastStart.ttffMs;
}

/** Each trial of a campaign, with what the simulator really did after its reset. */
async function trialsWithTruth({ seed, quirks, start, cyclesPower, pause }) {
  const bench = virtualBench();
  const world = bench.clock;
  const host = new Host(world);
  const source = `sim:${[`seed=${seed}`, 'power-boot=3', ...quirks.filter(Boolean)].join(',')}`;
  const transport = simulatorTransport(source, world);
  const receiver = new Receiver(host.plug(transport), host);
  await receiver.open();
  const { l50 } = transport;
  const beforeTrial = async () => {
    l50.powerOff();
    l50.powerOn();
  };
  const connection = { receiver, recording: null, simulated: true, startedAtMs: 0 };
  const run = await bench.start(
    [connection],
    { start, trials: 3, seed, delay: '0..10', settle: 5, timeout: 70 },
    { clock: host, ...(cyclesPower && { beforeTrial }) },
  );
  let earlierResets = 0;
  receiver.onMark.on(({ kind }) => {
    if (kind !== 'reset' || pause === null || host.pauses.length > 0) return;
    world.after(
      pause.afterResetMs,
      () => host.pauses.length > 0 || host[pause.kind](pause.forMs, pause),
    );
  });
  const results = [];
  run.onTrial.on(({ trial }) => {
    const reset = l50.resets.length > earlierResets ? l50.resets.at(-1) : null;
    earlierResets = l50.resets.length;
    results.push({
      source,
      trial,
      trueMs: trueTtffMs(reset?.start, l50.starts.at(-1), trial, source),
    });
  });
  await bench.finish(run);
  await world.runUntil(receiver.close());
  return results;
}

it('every time is within its resolution and never early, or the trial is marked', async () => {
  const count = { all: 0, timed: 0 };
  const property = fc.asyncProperty(mixtures, async (mixture) => {
    for (const { source, trial, trueMs } of await trialsWithTruth(mixture)) {
      const { outcome, ttffMs, resolutionMs, upperBound } = trial;
      const shown = JSON.stringify({ source, trueMs, ...trial, fix: undefined });
      count.all++;
      if (outcome !== 'fixed' || upperBound) continue;
      count.timed++;
      expect(trueMs, shown).toEqual(expect.any(Number));
      // Whole milliseconds, and the reset's time on the fastest wire.
      expect(ttffMs, shown).toBeGreaterThanOrEqual(trueMs - 4);
      expect(ttffMs, shown).toBeLessThanOrEqual(trueMs + resolutionMs + 3);
    }
  });
  await fc.assert(property, { numRuns: Number(process.env.FIRSTFIX_MIXTURES ?? 100) });
  // A judge that marked everything would pass the rule.
  expect(count.timed / count.all).toBeGreaterThan(0.5);
});
