import { BenchError, messageOf } from '../../shared/base/errors';
import { meanOfStrongestFourDbHz } from '../../shared/epoch/epoch';
import type { InstrumentKind, InstrumentTest } from '../../shared/ipc/bench-contract';
import type { Attenuator, PowerSwitch } from '../bench/instrument';
import { openAttenuator, openPowerSwitch } from '../bench/open';
import type { Receiver } from '../receiver/receiver';
import type { BenchWiring } from './campaign-bench';
import { PowerCycle } from './causes/power-cycle';
import { ReceiverUnderTest } from './receiver-under-test';

// An instrument's own answer does not show that it is wired to the receiver, so these work it once
// and watch the receiver. They reject with a `BenchError` if the instrument fails.

const OFF_MS = 4000;
/** Long enough to find a receiver that came up at another baud rate. */
const BOOT_WAIT_MS = 20_000;
const STEP_DB = 10;
/** C/N0 is filtered, and may have a ceiling, so half the step counts. */
const MIN_FALL_SHARE = 0.5;
const STEADY_AFTER_MS = 3000;
/** NMEA lists the satellites in every fifth epoch. */
const SKY_WAIT_MS = 7000;

type Test = (
  underTest: ReceiverUnderTest,
  wiring: BenchWiring,
  signal: AbortSignal,
) => Promise<InstrumentTest>;

/** A failure to restore the instrument must not hide why its test failed. */
async function thenClosing(
  instrument: Attenuator | PowerSwitch,
  test: () => Promise<InstrumentTest>,
): Promise<InstrumentTest> {
  const result = await test().catch(async (error: unknown) => {
    await instrument.close().catch((unrestored: unknown) => {
      throw new BenchError(`${messageOf(error)} ${messageOf(unrestored)}`, { cause: error });
    });
    throw error;
  });
  await instrument.close();
  return result;
}

const testPower: Test = async (underTest, wiring, signal) => {
  const { receiver, clock } = underTest;
  const power = await openPowerSwitch(wiring.power ?? null, [receiver], clock);
  return thenClosing(power, async () => {
    await receiver.whenReady(signal);
    // Its family says how to shut it down in order.
    await receiver.identify(signal);
    const cycle = { power, offMs: OFF_MS, onOffLine: wiring.onOff ?? null };
    const cause = new PowerCycle(cycle, [underTest], clock).causeFor(underTest);
    const fault = (await cause.begin(() => undefined, signal)) ?? cause.fault;
    if (fault) throw new BenchError(fault.note ?? 'The power switch failed.');
    const isProven = await underTest.untilItSpeaks(BOOT_WAIT_MS, signal);
    const text = isProven
      ? 'The receiver was silent without power, and came back with it.'
      : 'The receiver went silent, but did not come back with its power. It may need a pulse on ON_OFF.';
    return { isProven, text };
  });
};

/** From the first list of satellites after `afterMs`. It is 0 if that has under four. */
async function levelDbHz(
  underTest: ReceiverUnderTest,
  afterMs: number,
  signal: AbortSignal,
): Promise<number | null> {
  const fromMs = underTest.clock.monotonicMs() + afterMs;
  const levels: number[] = [];
  const unsubscribe = underTest.onEvent.on((event) => {
    if (event.kind === 'epoch' && event.atMs >= fromMs && event.epoch.satellitesFresh)
      levels.push(meanOfStrongestFourDbHz(event.epoch.satellites) ?? 0);
  });
  await underTest
    .until(() => levels.length > 0, afterMs + SKY_WAIT_MS, signal)
    .finally(unsubscribe);
  return levels[0] ?? null;
}

const testAttenuator: Test = async (underTest, wiring, signal) => {
  const { receiver, clock } = underTest;
  const attenuator = await openAttenuator(wiring.attenuator ?? null, [receiver], clock);
  return thenClosing(attenuator, async () => {
    const { initialDb, maxDb } = attenuator;
    const beforeDbHz = await levelDbHz(underTest, 0, signal);
    const { db } = await attenuator.setAttenuation(
      Math.min(initialDb + STEP_DB, maxDb ?? Infinity),
    );
    const afterDbHz = await levelDbHz(underTest, STEADY_AFTER_MS, signal);
    const set = `It went from ${initialDb} to ${db} dB`;
    if (!beforeDbHz || afterDbHz === null || db <= initialDb) {
      const text = `${set}, but its effect cannot be checked until the receiver lists four tracked satellites.`;
      return { isProven: false, text };
    }
    const isProven = beforeDbHz - afterDbHz >= MIN_FALL_SHARE * (db - initialDb);
    const effect =
      afterDbHz === 0
        ? 'the receiver lost its satellites'
        : `C/N0 from ${beforeDbHz.toFixed(1)} to ${afterDbHz.toFixed(1)} dB-Hz`;
    const advice = isProven
      ? ''
      : ' That is too little: look for a leak around the attenuator, or amplified noise before it.';
    return { isProven, text: `${set}, and ${effect}.${advice}` };
  });
};

/** Restores the instrument on every way out. */
export async function testInstrument(
  kind: InstrumentKind,
  receiver: Receiver,
  wiring: BenchWiring,
  signal: AbortSignal,
): Promise<InstrumentTest> {
  const underTest = new ReceiverUnderTest(receiver);
  try {
    return await (kind === 'power' ? testPower : testAttenuator)(underTest, wiring, signal);
  } finally {
    underTest.release();
  }
}
