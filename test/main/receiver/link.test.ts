import { describe, expect, test } from 'vitest';
import { connect } from '../../../main/receiver/connection';
import { PortRefusedError } from '../../../main/sources/transport';
import { openStore } from '../../../main/store/store';
import { every } from '../../../main/system/clock';
import { VirtualClock } from '../../../main/system/virtual-clock';
import { concatBytes } from '../../../shared/base/bytes';
import { restartCommand } from '../../../shared/families/sirf/commands';
import { FAST_BAUD_RATES } from '../../../shared/link/baud-rates';
import { splitIntoPieces } from '../../../shared/protocol/framer';
import * as m from '../../../shared/protocol/messages';
import { wrapSentence } from '../../../shared/protocol/nmea/sentence';
import { BAUD_RATES } from '../../../shared/protocol/port';
import { scratchFolder } from '../../support/cli';
import { connected, scripted, simulated } from './rig';

const PORTS = ['nmea', 'osp'].flatMap((protocol) => BAUD_RATES.map((baud) => ({ protocol, baud })));
const NOISE = Uint8Array.of(0x80, 0, 0xf8);
const NO_CHECKSUMS = { ggaChecksum: 0, gsaChecksum: 0, gsvChecksum: 0, rmcChecksum: 0 };

describe('detection', () => {
  test.each(PORTS)('finds $protocol at $baud by listening only', async (port) => {
    const { receiver, ready, sent } = await simulated(
      `protocol=${port.protocol},baud=${port.baud}`,
    );
    await ready();
    expect(receiver.status).toMatchObject({ ...port, state: 'connected', problem: null });
    expect(sent).toEqual([]);
  });

  test.each(FAST_BAUD_RATES)('finds a receiver at %d baud, after the L50’s rates', async (baud) => {
    const setBaud = async (rate) => {
      if (rate === 230400 && baud !== rate) throw new Error('This adapter lacks that rate.');
      transport.baud = rate;
    };
    const { receiver, transport, clock, ready, marks } = await scripted({ setBaud });
    const epoch = concatBytes([m.gga.encode({}), m.rmc.encode({})]);
    const speak = () => transport.listener.onBytes(transport.baud === baud ? epoch : NOISE);
    const stop = every(clock, 1000, speak);
    await ready().finally(stop);
    expect(receiver.status.baud).toBe(baud);
    expect(marks.map(({ kind }) => kind)).toEqual(['port']);
  });

  test.each([0, 5])(
    'silence, or noise every %d s, spends no time on fast rates',
    async (periodS) => {
      const { receiver, transport, clock, wait } = await scripted();
      const rates = new Set();
      receiver.onStatus.on(() => rates.add(receiver.status.baud));
      if (periodS > 0) every(clock, periodS * 1000, () => transport.listener.onBytes(NOISE));
      await wait(55);
      expect([...rates].sort((a, b) => a - b)).toEqual(BAUD_RATES);
    },
  );

  test('neither one checksum nor many unchecked sentences decide the rate', async () => {
    const { receiver, transport, wait } = await scripted();
    transport.listener.onBytes(m.gga.encode({}));
    for (let n = 0; n < 5; n++) transport.listener.onBytes(m.gga.encode({}, { checksum: false }));
    await wait(1);
    expect(receiver.status.state).toBe('detecting');
  });

  test('stays at the rate of unchecked sentences, loses none, and says what to do', async () => {
    const { receiver, transport, wait } = await scripted();
    for (let n = 0; n < 30; n++) {
      expect(transport.baud).toBe(4800);
      transport.listener.onBytes(m.gga.encode({}, { checksum: false }));
      await wait(1);
    }
    expect(receiver.status.problem).toMatch(/without checksums at 4800 baud.*rate given/);
    await wait(8);
    expect(transport.baud).not.toBe(4800);
  });

  test('silence names power, wiring and hibernation; a DTR pulse then wakes it', async () => {
    const { receiver, ready, clock, marks } = await simulated('power-up=hibernating');
    await expect(ready()).rejects.toThrow(/Nothing arrives.*power.*TX.*ON_OFF/);
    await clock.runUntil(receiver.setLine('dtr', 'pulse'));
    await ready();
    expect(marks.map(({ text }) => text)).toEqual(['DTR pulse', 'NMEA at 4800 baud']);
  });

  test.each([2500, 15_000])(
    'noise at a given rate names the rate, after %d ms',
    async (timeoutMs) => {
      const { receiver, clock } = await simulated('', 9600);
      const ready = clock.runUntil(receiver.whenReady(undefined, timeoutMs));
      await expect(ready).rejects.toThrow(/not NMEA, OSP or UBX at 9600 baud.*probably wrong/);
      expect(receiver.status.baud).toBe(9600);
    },
  );

  test('a receiver that falls silent is reported, until it speaks again', async () => {
    const { receiver, transport, wait } = await connected('ok-to-send=never');
    transport.l50.powerOff();
    await wait(8);
    expect(receiver.status.problem).toMatch(/Nothing arrives/);
    transport.l50.powerOn();
    await wait(3);
    expect(receiver.status).toMatchObject({ state: 'connected', problem: null });
  });

  test('a receiver that moves by itself is found again', async () => {
    const { receiver, clock, wait } = await connected('protocol=osp');
    await clock.runUntil(receiver.setLine('rts', 'pulse'));
    await wait(20);
    expect(receiver.status).toMatchObject({ state: 'connected', protocol: 'nmea', baud: 4800 });
  });

  test('a receiver found just as it falls asleep is asleep', async () => {
    const { receiver, transport, wait } = await scripted();
    transport.listener.onBytes(
      concatBytes([m.gga.encode({}), m.nmeaOkToSend.encode({ okToSend: 0 })]),
    );
    await wait(0.1);
    expect(receiver.status.state).toBe('asleep');
  });
});

describe('switching', () => {
  const ENDS = PORTS.filter(({ baud }) => [4800, 38400, 115200].includes(baud));
  const pairs = ENDS.flatMap((from) =>
    ENDS.filter((to) => to !== from).map((to) => ({ from, to })),
  );

  test.each(pairs)(
    'from $from.protocol $from.baud to $to.protocol $to.baud',
    async ({ from, to }) => {
      const bench = await connected(`protocol=${from.protocol},baud=${from.baud}`);
      expect((await bench.switchTo(to)).status).toBe('confirmed');
      expect(bench.receiver.status).toMatchObject({ ...to, state: 'connected' });
      expect(bench.transport.l50.port).toEqual(to);
    },
  );

  test('NMEA at 115200 from OSP takes two commands', async () => {
    const { switchTo, sent } = await connected('protocol=osp');
    await switchTo({ protocol: 'nmea', baud: 115200 });
    expect(sent.map(({ id }) => id)).toEqual(['129', 'PSRF100']);
  });

  test.each(['switch-ack=after', 'switch-ack=never,ok-to-send=never'])(
    'OSP 134 with %s',
    async (variant) => {
      const { send } = await connected(`protocol=osp,${variant}`);
      expect((await send(m.osp134.encode({ baud: 9600 }))).detail).toMatch(
        /now speaks OSP at 9600/,
      );
    },
  );

  test('follows a factory reset, also from a rate that the user gave', async () => {
    const { receiver, send, marks } = await connected('protocol=osp', 115200);
    expect((await send(restartCommand('osp', 'factory'))).status).toBe('confirmed');
    expect(receiver.status).toMatchObject({ protocol: 'nmea', baud: 4800 });
    expect(marks.map(({ kind }) => kind)).toEqual(['port', 'reset', 'port']);
  });

  test('an ignored switch is reported, and the old port kept', async () => {
    const { receiver, switchTo, sent } = await connected('ignored-switch');
    const { status, detail } = await switchTo({ protocol: 'osp' });
    expect([status, detail]).toEqual([
      'timedOut',
      'The receiver did not switch: it speaks NMEA at 4800 baud.',
    ]);
    expect(receiver.status.state).toBe('connected');
    expect(sent).toHaveLength(1);
  });

  test('a refused switch never leaves the old rate', async () => {
    const { receiver, send } = await connected('protocol=osp,extras=off');
    const rates = new Set();
    receiver.onStatus.on(() => rates.add(receiver.status.baud));
    expect((await send(m.osp134.encode({ baud: 9600 }))).status).toBe('refused');
    expect([...rates]).toEqual([115200]);
  });

  test('a switch that ends in silence names the freeze', async () => {
    const { switchTo } = await connected('protocol=osp,frozen-switch');
    expect((await switchTo({ protocol: 'nmea' })).detail).toMatch(/freezes.*Cycle its power/);
  });

  test('the wait for a lost receiver can be cancelled', async () => {
    const { send, clock } = await connected('protocol=osp,frozen-switch');
    const stop = new AbortController();
    clock.after(1000, () => stop.abort());
    const { status, sentAtMs } = await send(m.osp129.encode({}), { signal: stop.signal });
    expect(status).toBe('cancelled');
    expect(clock.monotonicMs() - sentAtMs).toBeLessThan(1100);
  });

  test('follows a switch to NMEA with every checksum off, and an unplugging after it', async () => {
    const { receiver, send, wait, states } = await connected(
      'protocol=osp,ok-to-send=never,unplug=30',
    );
    expect((await send(m.osp129.encode(NO_CHECKSUMS))).status).toBe('confirmed');
    await wait(40);
    expect(states).toContain('reconnecting');
    expect(receiver.status).toMatchObject({ state: 'connected', protocol: 'nmea', baud: 4800 });
  });

  test('does not follow a raw command to a rate that cannot be', async () => {
    const { receiver, send, states } = await connected();
    await send(wrapSentence('PSRF100,1,0,8,1,0'));
    expect(states).not.toContain('switching');
    expect(receiver.status.baud).toBe(4800);
  });

  test('an adapter that refuses the new rate is reopened at the old one', async () => {
    const setBaud = () => Promise.reject(new Error('Cannot set it.'));
    const { transport, send, wait } = await scripted({ setBaud }, 4800);
    await send(m.psrf100.encode({ baud: 57600 }));
    await wait(1);
    expect(transport.baud).toBe(4800);
  });
});

describe('unplugging', () => {
  test('in mid-frame goes on in the same session, with the gap marked', async () => {
    const clock = new VirtualClock(Date.UTC(2026, 0, 1));
    const store = openStore(`${scratchFolder()}/test.db`);
    const { receiver, recording, close } = await clock.runUntil(
      connect('sim:unplug=10,replug=4', { clock, store }),
    );
    await clock.advance(11_000);
    expect(receiver.status).toMatchObject({
      state: 'reconnecting',
      problem: expect.stringContaining('unplugged'),
    });
    await clock.advance(19_000);
    await close();

    expect(store.sessions.list()).toHaveLength(1);
    const marks = store.sessions.marks(recording.sessionId);
    expect(marks.map(({ kind }) => kind)).toEqual(['port', 'gap', 'resumed', 'port']);
    expect(marks[2].atMs - marks[1].atMs).toBeLessThan(4600);
    const chunks = [...store.sessions.read(recording.sessionId)];
    // Even a tick too early, the gap would part the last chunk from its frame and its epoch.
    expect(chunks.findLast(({ atMs }) => atMs < marks[2].atMs).atMs).toBe(marks[1].atMs);
    const stored = concatBytes(chunks.map(({ bytes }) => bytes));
    store.close();
    expect(stored).toHaveLength(receiver.status.bytesReceived);
    const names = splitIntoPieces(stored).map((piece) => piece.id ?? piece.reason);
    expect(receiver.status.rejectedCount).toBeGreaterThan(0);
    expect(names.filter((name) => name === 'RMC').length).toBeGreaterThan(22);
    expect(clock.pendingTimerCount).toBe(0);
  });

  test('a slow receiver is awaited at the rate it had', async () => {
    const { receiver, transport, wait } = await scripted();
    transport.listener.onBytes(concatBytes([m.gga.encode({}), m.rmc.encode({})]));
    await wait(1);
    transport.listener.onLost('Unplugged.');
    await wait(5.5);
    expect(receiver.status).toMatchObject({ state: 'detecting', baud: 4800 });
  });

  test('the port is reopened within 100 ms, and one frame shows the old rate', async () => {
    const { receiver, transport, wait } = await scripted();
    transport.listener.onBytes(concatBytes([m.gga.encode({}), m.rmc.encode({})]));
    await wait(1);
    transport.listener.onLost('Unplugged.');
    await wait(0.101);
    transport.listener.onBytes(m.gga.encode({}));
    await wait(0.001);
    expect(receiver.status).toMatchObject({ state: 'connected', baud: 4800 });
  });

  test('a port that comes back busy says so', async () => {
    const { receiver, transport, wait } = await scripted();
    transport.open = () => Promise.reject(new PortRefusedError('COM9 is busy.'));
    transport.listener.onLost('Unplugged.');
    await wait(2);
    expect(receiver.status).toMatchObject({
      state: 'reconnecting',
      problem: expect.stringContaining('busy'),
    });
  });

  test('closing during the gap leaves no timer', async () => {
    const { receiver, clock, wait } = await connected('unplug=5,replug=100');
    await wait(5);
    await clock.runUntil(receiver.close());
    expect(clock.pendingTimerCount).toBe(0);
  });
});

test.each([
  ['', 0],
  ['rollover', 1],
  ['rollover,protocol=osp', 1],
])('with "%s" the date is %d rollovers behind, and is not corrected', async (settings, count) => {
  const { receiver, epochs } = await connected(settings);
  expect(receiver.status.rolloversBehind).toBe(count);
  expect(epochs.at(-1).utcDay).toBe(19_849 - count * 7168);
});
