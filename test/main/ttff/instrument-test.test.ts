import { describe, expect, it } from 'vitest';
import { testInstrument } from '../../../main/ttff/instrument-test';
import { virtualBench } from '../../support/ttff-bench';

async function setUp(settings = '') {
  const { clock, simulated } = virtualBench();
  const { receiver } = await simulated(`sim:${settings}`);
  await clock.runUntil(new Promise((resolve) => clock.after(10_000, resolve)));
  const test = (kind) =>
    clock.runUntil(testInstrument(kind, receiver, {}, new AbortController().signal));
  return { test, instruments: receiver.transport.bench };
}

describe('the test of a power switch', () => {
  it('is passed by a receiver that goes silent and comes back', async () => {
    const { test, instruments } = await setUp();
    expect([(await test('power')).isProven, instruments.isOn]).toEqual([true, true]);
  });

  it('fails when the receiver goes on talking', async () => {
    const { test, instruments } = await setUp('family=ublox');
    let isOn = true;
    instruments.setPower = (wanted) => (isOn = wanted);
    Object.defineProperty(instruments, 'isOn', { get: () => isOn });
    await expect(test('power')).rejects.toThrow('went on talking');
  });
});

describe('the test of an attenuator', () => {
  it('gives the fall of C/N0, and restores the setting', async () => {
    const { test, instruments } = await setUp();
    expect(await test('attenuator')).toEqual({
      isProven: true,
      text: expect.stringMatching(/from 0 to 10 dB, and C\/N0 from 4\d\.\d to 3\d\.\d dB-Hz/),
    });
    expect(instruments.attenuationDb).toBe(0);
  });

  it('is not passed by one that answers, but is not in the signal’s path', async () => {
    const { test, instruments } = await setUp();
    let db = 0;
    instruments.setAttenuationDb = (wanted) => (db = wanted);
    Object.defineProperty(instruments, 'attenuationDb', { get: () => db });
    expect(await test('attenuator')).toMatchObject({
      isProven: false,
      text: expect.stringContaining('too little'),
    });
  });

  it('says both why it failed and that the setting could not be restored', async () => {
    const { test, instruments } = await setUp();
    let db = 0;
    instruments.setAttenuationDb = () => (db = 5);
    Object.defineProperty(instruments, 'attenuationDb', { get: () => db });
    await expect(test('attenuator')).rejects.toThrow(/be set to 10 dB.*be restored to 0 dB/);
  });

  it('proves nothing without satellites', async () => {
    expect((await (await setUp('signal=5')).test('attenuator')).isProven).toBe(false);
  });
});
