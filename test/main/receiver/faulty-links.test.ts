import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { StreamDecoder } from '../../../main/logs/stream-decoder';
import { concatBytes, fromLatin1, toLatin1 } from '../../../shared/base/bytes';
import * as m from '../../../shared/protocol/messages';
import { wrapSentence } from '../../../shared/protocol/nmea/sentence';
import { wrapPayload } from '../../../shared/protocol/osp/packet';
import { scripted } from './rig';

const GGA = m.gga.encode({});
const [SLEEPS, WAKES] = [0, 1].map((okToSend) => m.nmeaOkToSend.encode({ okToSend }));

/** A serial server. `onOpen` plays its part on each connection. */
async function server(onOpen?) {
  const openedAtS = [];
  const bench = await scripted({
    kind: 'tcp',
    name: 'tcp://bench:4001',
    can: { write: true, changeBaud: false, controlLines: false },
    async open(listener) {
      const isFirst = this.listener === null;
      this.listener = listener;
      if (isFirst) return;
      openedAtS.push(Math.round(bench.clock.monotonicMs() / 1000));
      onOpen?.(listener, openedAtS.length);
    },
  });
  const say = (bytes) => bench.transport.listener.onBytes(bytes);
  const talk = async (seconds, periodS = 1) => {
    for (let atS = 0; atS < seconds; atS += periodS) {
      say(GGA);
      await bench.wait(periodS);
    }
  };
  const gaps = () =>
    bench.marks
      .filter(({ kind }) => kind !== 'port')
      .map(({ kind, cause }) => [kind, cause].join(' ').trim());
  return { ...bench, openedAtS, say, talk, gaps };
}

describe('a silent network link', () => {
  test('is dialled again, and its gap begins at the last byte', async () => {
    const { talk, wait, openedAtS, marks, gaps, states } = await server();
    await talk(5);
    await wait(25);
    await talk(2);
    expect(openedAtS).toEqual([29]);
    expect(gaps()).toEqual(['gap silence', 'resumed deadLink']);
    expect(marks[1].atMs).toBe(4000);
    expect(states).toEqual(['detecting', 'connected']);
  });

  test('with a hung receiver is dialled ever less often, is one gap, and is never down', async () => {
    const { talk, wait, openedAtS, gaps, states, sent } = await server();
    await talk(1);
    await wait(1000);
    await talk(2);
    expect(openedAtS).toEqual([25, 76, 177, 378, 679, 980]);
    expect(gaps()).toEqual(['gap silence', 'resumed silence']);
    expect(states).not.toContain('reconnecting');
    expect(sent).toEqual([]);
  });

  test('is left alone once the receiver is known to be slow', async () => {
    const { talk, openedAtS } = await server();
    await talk(1200, 60);
    expect(openedAtS).toEqual([25]);
  });

  test('is left alone while the receiver sleeps, but not for twice its usual sleep', async () => {
    const { say, wait, openedAtS } = await server();
    for (let cycle = 0; cycle < 3; cycle++) {
      say(concatBytes([WAKES, GGA, SLEEPS]));
      await wait(1800);
    }
    expect(openedAtS).toEqual([]);
    await wait(1802);
    expect(openedAtS).toEqual([7200]);
  });

  test('is left alone while silence is expected', async () => {
    const { receiver, talk, wait, gaps } = await server();
    await talk(2);
    const end = receiver.expectSilence();
    await wait(100);
    end();
    await wait(20);
    expect(gaps()).toEqual([]);
    await wait(10);
    expect(gaps()).toEqual(['gap silence']);
  });

  test('is lost if the redial is refused, and says so', async () => {
    const { receiver, talk, wait, gaps } = await server((_, count) => {
      if (count < 8) throw new Error('It refused the connection.');
    });
    await talk(1);
    await wait(26);
    expect(receiver.status).toMatchObject({
      state: 'reconnecting',
      problem: 'It refused the connection.',
    });
    await wait(5);
    await talk(1);
    expect(gaps()).toEqual(['gap silence', 'gap', 'resumed']);
  });
});

test.each([
  ['Port already in use\r\n', /said "Port already in use" and closed/],
  ['', /accepts the connection, then closes it/],
])('a server that says %j and closes is one gap, with its cause', async (words, cause) => {
  const turnAway = (listener) =>
    bench.clock.after(5, () => {
      listener.onBytes(fromLatin1(words));
      listener.onLost('Lost.');
    });
  const bench = await server((listener, count) => void (count < 10 && turnAway(listener)));
  const problems = new Set();
  bench.receiver.onStatus.on(() => problems.add(bench.receiver.status.problem));
  turnAway(bench.transport.listener);
  while (bench.openedAtS.length < 10) await bench.wait(0.1);
  expect([...problems]).toEqual([expect.stringMatching(cause)]);
  expect(bench.states).toEqual(['detecting', 'reconnecting']);
  await bench.talk(1);
  expect(bench.gaps()).toEqual(['gap', 'resumed']);
  expect(bench.receiver.status).toMatchObject({ state: 'connected', problem: null });
});

test.each([
  ['\x1b[2Jbench-3 login: ', /said "bench-3 login:".*cannot log in/],
  ['SSH-2.0-OpenSSH_9.2\r\n', /said "SSH-2.0-OpenSSH_9.2".*the receiver’s port/],
  ['{"class":"VERSION","release":"3.22"}\r\n', /is gpsd.*has a device/],
])('%j is shown, and not blamed on the baud rate', async (words, problem) => {
  const { say, ready } = await server();
  say(fromLatin1(words));
  await expect(ready()).rejects.toThrow(problem);
});

describe('a link that changes bytes', () => {
  const PACKET = toLatin1(wrapPayload([200, 0xff, 1, 0x0d, 2, 0x0a, 0x11, 0x13, 0x13, 0x90]));
  const withParity = (text) =>
    text.replace(/[^]/g, (each) => {
      const ones = each.charCodeAt(0).toString(2).replaceAll('0', '').length;
      return String.fromCharCode(each.charCodeAt(0) | ((ones % 2) << 7));
    });
  const sevenBits = toLatin1(fromLatin1(PACKET).map((byte) => byte & 0x7f));

  test.each([
    ['doubles each 0xFF', PACKET.replace('\xff', '\xff\xff')],
    ['adds a NUL', PACKET.replace('\r', '\r\0')],
    ['translates line ends', PACKET.replace('\x02\n', '\x02\r\n')],
    ['translates line ends', PACKET.replace('\r', '\n')],
    ['translates line ends', PACKET.replace('\r', '')],
    ['drops the bytes XON and XOFF', PACKET.replace('\x11\x13\x13', '')],
    ['only 7 bits', sevenBits],
    ['a parity bit', withParity(toLatin1(GGA))],
  ])('is named: %s', async (cause, bytes) => {
    const { receiver, transport, wait } = await scripted({}, 4800);
    for (let second = 0; second < 8; second++) {
      transport.listener.onBytes(fromLatin1(bytes));
      await wait(1);
    }
    expect(receiver.status.problem).toContain(cause);
  });

  test.each([
    ['XON and XOFF', PACKET.replace('\x11', '')],
    ['loses or changes bytes', PACKET.replace('\x90', '')],
  ])('is named while other frames get through, until it stops: %s', async (cause, broken) => {
    const { receiver, transport, wait } = await scripted({}, 4800);
    const play = async (bytes, seconds) => {
      for (let second = 0; second < seconds; second++) {
        transport.listener.onBytes(fromLatin1(bytes + PACKET));
        await wait(1);
      }
    };
    await play(broken, 1);
    expect(receiver.status.problem).toBeNull();
    await play(broken, 12);
    expect(receiver.status.problem).toContain(cause);
    await play('', 62);
    expect(receiver.status).toMatchObject({ state: 'connected', problem: null });
  });
});

describe('our own echo', () => {
  async function echoing(delayMs) {
    const bench = await scripted(
      {
        async write(bytes) {
          const echo = () => this.listener.onBytes(bytes);
          if (delayMs === 0) echo();
          else bench.clock.after(delayMs, echo);
        },
      },
      115200,
    );
    return bench;
  }

  test.each([0, 150, 2500])('%d ms late confirms no change of port', async (delayMs) => {
    const { receiver, send } = await echoing(delayMs);
    const { status, detail } = await send(m.osp134.encode({ baud: 57600 }));
    expect(status).toBe('timedOut');
    expect(detail).toContain('echoes what is sent');
    expect(receiver.status).toMatchObject({ frameCount: 0, protocol: null });
  });

  test('makes no fix, live or stored', async () => {
    const { receiver, send, wait, epochs } = await echoing(150);
    const stored = new StreamDecoder();
    receiver.onBytes.on((chunk) => stored.push(chunk));
    await send(GGA);
    await wait(1);
    await receiver.close();
    stored.finish();
    expect(epochs).toEqual([]);
    expect(stored.summary).toMatchObject({ epochs: 0, rejected: { echo: { count: 1 } } });
  });
});

test('however late its bytes come, a link gives the epochs of its stored session', async () => {
  const stream = concatBytes(
    ['120000', '120001', '120002', '120003'].flatMap((time) => [
      wrapSentence(`GPGGA,${time}.000,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,`),
      wrapSentence('GPGSA,A,3,04,05,,09,12,,,24,,,,,2.5,1.3,2.1'),
      wrapSentence(`GPRMC,${time}.000,A,4807.038,N,01131.000,E,022.4,084.4,230324,,,A`),
    ]),
  );
  const chunk = fc.tuple(fc.integer({ min: 1, max: 120 }), fc.constantFrom(0, 0.1, 2, 7, 20));
  const property = fc.asyncProperty(fc.array(chunk, { minLength: 5 }), async (chunks) => {
    const { receiver, transport, wait, epochs } = await scripted();
    const storedEpochs = [];
    const stored = new StreamDecoder({ onEpoch: (each) => storedEpochs.push(each) }, 'satellites');
    receiver.onBytes.on((bytes) => stored.push(bytes));
    const firstEpochBytes = stream.length / 4;
    transport.listener.onBytes(stream.subarray(0, firstEpochBytes));
    await wait(0.1);
    for (let at = firstEpochBytes, n = 0; at < stream.length; n++) {
      const [length, stallS] = chunks[n % chunks.length];
      transport.listener.onBytes(stream.subarray(at, (at += length)));
      await wait(stallS);
      expect(transport.baud).toBe(4800);
    }
    await receiver.close();
    stored.finish();
    expect(epochs).toHaveLength(4);
    expect(epochs).toEqual(storedEpochs);
  });
  await fc.assert(property, { numRuns: 40 });
});
