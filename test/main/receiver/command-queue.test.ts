import { describe, expect, test } from 'vitest';
import { concatBytes } from '../../../shared/base/bytes';
import { restartCommand, versionPoll } from '../../../shared/families/sirf/commands';
import { COMMANDS } from '../../../shared/protocol/catalogue';
import * as m from '../../../shared/protocol/messages';
import { wrapPayload } from '../../../shared/protocol/osp/packet';
import { connected, scripted, simulated } from './rig';

const osp = (settings = '') => connected(`protocol=osp,${settings}`);
const POLL = versionPoll('osp');

describe('outcomes', () => {
  test.each(COMMANDS.filter(({ family }) => family === 'sirf'))(
    '$protocol $id succeeds with its defaults',
    async (command) => {
      const { send } = await connected(`protocol=${command.protocol}`);
      expect(['confirmed', 'sent']).toContain((await send(command.encode({}))).status);
    },
  );

  test.each(['nmea', 'osp'])(
    'a version poll in %s is confirmed with its reply',
    async (protocol) => {
      const { receiver, send } = await connected(`protocol=${protocol}`);
      const { status, replies } = await send(versionPoll(protocol));
      expect(status).toBe('confirmed');
      expect(JSON.stringify(replies[0].fields)).toContain('Simulated L50');
      expect(receiver.status.firmware).toMatch(/^Simulated L50/);
    },
  );

  test('an answer of many messages is whole', async () => {
    const almanac = await (await osp()).send(m.osp146.encode({}));
    expect(almanac.replies.map(({ id }) => id)).toEqual([...Array(32).fill('14'), '11']);
    const sky = await (await connected()).send(m.psrf103.encode({ sentence: 3, mode: 1 }));
    expect(sky.replies.map(({ fields }) => fields.sentenceNumber)).toEqual([1, 2, 3]);
  });

  test('a setting in NMEA is only sent', async () => {
    expect((await (await connected()).send(m.psrf103.encode({}))).status).toBe('sent');
  });

  test.each(['ack-bytes=2', 'ack-bytes=3'])('a NACK is a refusal, with %s', async (variant) => {
    const { receiver, send, sent } = await osp(`extras=off,${variant}`);
    expect((await send(m.osp232_32.encode({}))).status).toBe('refused');
    expect((await send(m.osp205_16.encode({}))).status).toBe('refused');
    expect(receiver.status).toMatchObject({ state: 'connected', cgeeEnabled: null });
    expect(sent).toHaveLength(2);
  });

  test('the ACK of another command confirms nothing', async () => {
    const { transport, clock, send } = await scripted({}, 115200);
    clock.after(50, () => transport.listener.onBytes(m.ack.encode({ commandMid: 133 })));
    clock.after(60, () =>
      transport.listener.onBytes(m.ack.encode({ commandMid: 232, commandSid: 253 })),
    );
    expect((await send(m.osp232_32.encode({}))).status).toBe('timedOut');
  });

  test('a command in the other protocol says why it timed out', async () => {
    const { send, clock, sent } = await connected();
    const { status, detail, sentAtMs } = await send(POLL);
    expect([sent.length, clock.monotonicMs() - sentAtMs]).toEqual([1, expect.closeTo(1500)]);
    expect(status).toBe('timedOut');
    expect(detail).toContain('speaks NMEA');
  });

  test('unplugging ends the command in progress, and those behind it', async () => {
    const { receiver, clock } = await osp('lost-command,unplug=8');
    const outcomes = await clock.runUntil(Promise.all([receiver.send(POLL), receiver.send(POLL)]));
    expect(outcomes.map(({ status, sentAtMs }) => [status, sentAtMs !== null])).toEqual([
      ['disconnected', true],
      ['disconnected', false],
    ]);
  });

  test('a cancelled command is not sent', async () => {
    const { send, sent } = await osp();
    expect(await send(POLL, { signal: AbortSignal.abort() })).toMatchObject({
      status: 'cancelled',
      sentAtMs: null,
    });
    expect(sent).toEqual([]);
  });

  test('CGEE is known once confirmed, and unknown after a factory reset', async () => {
    const { receiver, send } = await osp();
    await send(m.osp232_32.encode({ clientEeDisabled: 1 }));
    expect(receiver.status.cgeeEnabled).toBe(false);
    await send(restartCommand('osp', 'factory'));
    expect(receiver.status.cgeeEnabled).toBeNull();
  });
});

describe('the queue', () => {
  test('keeps the order, and 200 ms between commands', async () => {
    const { receiver, clock, sent } = await osp();
    await clock.runUntil(
      Promise.all([m.osp133, m.osp138, m.osp170].map((each) => receiver.send(each.encode({})))),
    );
    expect(sent.map(({ id }) => id)).toEqual(['133', '138', '170']);
    expect(
      Math.min(sent[1].atMs - sent[0].atMs, sent[2].atMs - sent[1].atMs),
    ).toBeGreaterThanOrEqual(200);
  });

  test('reports the moment when the last byte left', async () => {
    const { send, transport } = await connected();
    const times = [];
    await send(restartCommand('nmea', 'cold'), { onSent: (atMs) => times.push(atMs) });
    expect(times).toEqual([transport.l50.starts.at(-1).atMs]);
  });

  test('tries an unanswered setting twice, 6 s apart', async () => {
    const { send, sent } = await osp('lost-ack');
    expect((await send(m.osp143.encode({}))).status).toBe('timedOut');
    expect(sent).toHaveLength(2);
    expect(sent[1].atMs - sent[0].atMs).toBeCloseTo(6000, -1);
  });

  test.each([
    ['a reset', restartCommand('osp', 'cold')],
    ['a factory reset', restartCommand('osp', 'factory')],
    ['a port change', m.osp134.encode({ baud: 9600 })],
    ['hibernation', m.osp205_16.encode({})],
    ['an unknown command', wrapPayload([199])],
  ])('never repeats %s', async (_, bytes) => {
    const { send, sent, wait } = await osp('lost-command');
    expect((await send(bytes)).status).not.toBe('confirmed');
    await wait(60);
    expect(sent).toHaveLength(1);
  });

  test('holds a command while the receiver sleeps, which is no problem', async () => {
    const { receiver, send, wait, sent } = await osp();
    await send(m.osp151.encode({ dutyCyclePercent: 1, onTimeS: 0.2 }));
    await wait(10);
    expect(receiver.status).toMatchObject({ state: 'asleep', problem: null });
    expect((await send(m.osp218_0.encode({}))).status).toBe('confirmed');
    expect(sent).toHaveLength(2);
  });

  test('holds a command for one round of detection, and no longer', async () => {
    expect((await (await simulated('protocol=osp,baud=19200')).send(POLL)).status).toBe(
      'confirmed',
    );
    const outcome = await (await scripted()).send(POLL);
    expect(outcome).toMatchObject({ status: 'disconnected', sentAtMs: null });
    expect(outcome.detail).toContain('baud rate has not been found');
  });

  test('keeps holding when waking and sleeping arrive together', async () => {
    const { receiver, transport, wait, sent } = await scripted({}, 115200);
    const [sleeps, wakes] = [0, 1].map((okToSend) => m.ospOkToSend.encode({ okToSend }));
    transport.listener.onBytes(concatBytes([wakes, sleeps]));
    void receiver.send(POLL);
    await wait(1);
    transport.listener.onBytes(concatBytes([wakes, sleeps]));
    await wait(1);
    expect(sent).toEqual([]);
    transport.listener.onBytes(wakes);
    await wait(0.01);
    expect(sent).toHaveLength(1);
  });

  test('gives up on a receiver that wakes only briefly and never answers', async () => {
    const { receiver, transport, wait, sent } = await scripted({}, 115200);
    let outcome;
    void receiver.send(POLL).then((given) => (outcome = given));
    for (let cycle = 0; cycle < 4; cycle++) {
      for (const okToSend of [1, 0]) {
        transport.listener.onBytes(m.ospOkToSend.encode({ okToSend }));
        await wait(okToSend === 1 ? 0.2 : 10);
      }
    }
    expect(outcome).toMatchObject({ status: 'timedOut', detail: expect.stringContaining('slept') });
    expect(sent).toHaveLength(2);
  });

  test('an OkToSend 1 that was still in flight does not turn hibernation into sleep', async () => {
    const { receiver, transport, send } = await scripted({}, 4800);
    await send(m.psrf117.encode({}));
    for (const okToSend of [1, 0]) transport.listener.onBytes(m.nmeaOkToSend.encode({ okToSend }));
    expect(receiver.status.state).toBe('hibernating');
  });

  test('refuses commands to a hibernating receiver, until DTR wakes it', async () => {
    const { receiver, send, wait, clock } = await connected();
    await send(m.psrf117.encode({}));
    await wait(30);
    expect(receiver.status).toMatchObject({ state: 'hibernating', problem: null });
    expect((await send(versionPoll('nmea'))).detail).toMatch(/hibernating.*ON_OFF/);
    await clock.runUntil(receiver.setLine('dtr', 'pulse'));
    await wait(1);
    expect((await send(versionPoll('nmea'))).status).toBe('confirmed');
  });
});
