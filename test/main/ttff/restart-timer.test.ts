import { describe, expect, it } from 'vitest';
import { RestartTimer } from '../../../main/ttff/restart-timer';
import { restartReading } from '../../../shared/ttff/tables/restart';
import { virtualBench } from '../../support/ttff-bench';

async function setUp(open: (bench: ReturnType<typeof virtualBench>) => Promise<{ receiver }>) {
  const bench = virtualBench();
  const { clock } = bench;
  const { receiver } = await open(bench);
  const timer = new RestartTimer(receiver);
  const wait = (ms) => clock.runUntil(new Promise((resolve) => clock.after(ms, resolve)));
  await wait(10_300);
  const press = (start) => clock.runUntil(timer.restart(start, (_, outcome) => outcome));
  const reading = () => timer.latest && restartReading(timer.latest);
  return { clock, receiver, timer, wait, press, reading };
}

const scripted =
  (...starts) =>
  (bench) =>
    bench.scripted({ protocol: 'nmea', starts });

describe('a restart outside a campaign', () => {
  it('runs a stopwatch, and stops it at the fix', async () => {
    const { timer, wait, press, reading } = await setUp(scripted({ fixMs: 7400 }));
    await press('cold');
    await wait(4000 - timer.latest.elapsedMs);
    expect(reading()).toBe('4 s…');
    await wait(20_000);
    expect(timer.latest.result).toMatchObject({ outcome: 'fixed', ttffMs: 7400 });
  });

  it.each([
    ['sim:old-fix=3,cold=20', /^[12]\d\.\d s$/],
    ['sim:ignored-reset=1', /^Reset ignored$/],
    ['sim:no-fix=1', /^> 120 s$/],
  ])('is judged as a trial is, on %s', async (source, expected) => {
    const { wait, press, reading } = await setUp((bench) => bench.simulated(source));
    await press('cold');
    await wait(160_000);
    expect(reading()).toMatch(expected);
  });

  it('is timed anew from a second press, and dropped when another command restarts the receiver', async () => {
    const { clock, receiver, timer, wait, press } = await setUp(scripted({}, { fixMs: 7400 }, {}));
    await press('cold');
    await wait(6000);
    await press('warm');
    await wait(20_000);
    expect(timer.latest).toMatchObject({ start: 'warm', ttffMs: 7400 });
    await clock.runUntil(receiver.send(receiver.family.restartCommand('nmea', 'cold')));
    expect(timer.latest).toBeNull();
  });
});
