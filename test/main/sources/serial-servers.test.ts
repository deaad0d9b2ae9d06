import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { connect } from '../../../main/receiver/connection';
import { Telnet } from '../../../main/sources/telnet';
import { systemClock } from '../../../main/system/clock';
import { concatBytes, fromLatin1, toHex, toLatin1 } from '../../../shared/base/bytes';
import { bytesOf } from '../../../shared/protocol/frame';
import { gga, osp134, psrf105 } from '../../../shared/protocol/messages';
import { wrapPayload } from '../../../shared/protocol/osp/packet';
import { scratchFolder } from '../../support/cli';
import { lacks } from '../../support/needs';
import { lacksPty, openPty } from '../../support/pty';
import { freePort, listen } from '../../support/servers';
import { watch } from '../receiver/rig';

/** Every byte that some link treats specially. */
const AWKWARD = wrapPayload([200, 0xff, 0xff, 0xfb, 1, 0x0d, 0, 0x0d, 0x0a, 0x0d, 7, 0x11, 0xff]);

async function open(source, baud?) {
  const { receiver, close } = await connect(source, { clock: systemClock, store: null, baud });
  onTestFinished(close);
  const frames = [];
  receiver.onPiece.on(({ direction, piece }) => {
    if (direction === 'out' && piece.kind !== 'rejected') frames.push(toHex(bytesOf(piece)));
  });
  const until = (status) => expect.poll(() => receiver.status).toMatchObject(status);
  return { receiver, frames, until, close, ...watch(receiver) };
}

describe('Telnet', () => {
  function through(chunks) {
    const [data, replies] = [[], []];
    const telnet = new Telnet({
      onData: (bytes) => data.push(...bytes),
      onReply: (bytes) => replies.push(toHex(bytes)),
    });
    for (const chunk of chunks) telnet.push(Uint8Array.from(chunk));
    return { data, replies };
  }

  test('gives back any bytes, however they are split', async () => {
    const byte = fc.oneof(fc.constantFrom(0, 13, 240, 250, 251, 255), fc.nat(255));
    const property = fc.property(fc.array(byte), fc.nat(), (bytes, cut) => {
      const escaped = bytes.flatMap((each) => (each === 255 ? [255, 255] : each));
      const wire = [72, 105, 255, 251, 0, 255, 250, 24, 255, 255, 255, 240, ...escaped, 255, 241];
      const at = cut % wire.length;
      expect(through([wire.slice(0, at), wire.slice(at)]).data).toEqual([72, 105, ...bytes]);
    });
    await fc.assert(property);
  });

  test('leaves a raw stream alone, wherever it is joined, and writes nothing to it', () => {
    const stream = [...AWKWARD, ...AWKWARD];
    // Joined at FF FB 01, no program could tell it from Telnet.
    for (const start of [0, 1, 4, 5, 7, 8, 16]) {
      expect(through([stream.slice(start)])).toEqual({ data: stream.slice(start), replies: [] });
    }
  });

  test('gives up a wrong guess at the first byte that is no Telnet', () => {
    expect(through([[255, 251, 1, 255, 7, 255, 255]]).data).toEqual([255, 7, 255, 255]);
  });

  test('drops the NUL after CR of a server that refuses binary mode', () => {
    expect(
      through([
        [255, 252, 0, 13],
        [0, 0],
      ]).data,
    ).toEqual([13, 0]);
  });

  test.each([
    ['0xFF doubled', (text) => text],
    ['NUL after CR too', (text) => text.replace(/\r(?!\n)/g, '\r\0')],
  ])('that is never announced is recovered from: %s', async (_, pad) => {
    const wire = fromLatin1(pad(toLatin1(AWKWARD).replaceAll('\xff', '\xff\xff')));
    const { address } = await listen((client) => {
      const talking = setInterval(() => client.write(wire), 20);
      client.on('close', () => clearInterval(talking));
    });
    const { frames, marks } = await open(address);
    await expect.poll(() => frames[0]).toBe(toHex(AWKWARD));
    expect(marks[0].text).toContain('speaks Telnet without saying so');
  });
});

test('an RFC 2217 server is told of the changed line only, and again after a reconnection', async () => {
  const connections = [];
  const { port } = await listen((client) => {
    const controls = [];
    connections.push({ client, controls });
    client.write(Uint8Array.of(255, 253, 44));
    client.on('data', (bytes) => {
      for (const [, command, value] of toHex(bytes, ' ').matchAll(/FF FA 2C (..) (.+?) FF F0/g)) {
        if (command === '05') controls.push(parseInt(value, 16));
        const answer = (Number(command) + 100).toString(16);
        client.write(Buffer.from(`FFFA2C${answer}${value.replaceAll(' ', '')}FFF0`, 'hex'));
      }
    });
  });
  const { receiver, marks } = await open(`rfc2217://127.0.0.1:${port}`, 9600);
  await receiver.setLine('dtr', 'pulse');
  await receiver.setLine('rts', 'off');
  await expect.poll(() => connections[0].controls).toEqual([1, 9, 8, 12]);
  connections[0].client.destroy();
  await expect.poll(() => connections[1]?.controls).toEqual([1, 12]);
  expect(marks.map(({ kind }) => kind)).toEqual(['lines', 'lines', 'gap']);
});

/** Starts one of Debian's servers, and resolves once `isUp` does. */
async function start(program, args, isUp) {
  const server = spawn(`/usr/sbin/${program}`, args, { stdio: 'ignore' });
  const exited = once(server, 'exit');
  onTestFinished(async () => {
    server.kill('SIGKILL');
    await exited;
  });
  return vi.waitFor(isUp, { timeout: 20_000, interval: 50 });
}

const lacksServer = (name) => lacksPty() || lacks(name, existsSync(`/usr/sbin/${name}`));

/** Bytes that reach a port before its server has opened it are lost, so the receiver repeats. */
function keepWriting(pty, bytes) {
  const talking = setInterval(() => void pty.write(bytes), 50);
  onTestFinished(() => clearInterval(talking));
}

describe.skipIf(lacksServer('ser2net'))('through ser2net', () => {
  async function ser2net(accepter, scheme, baud?) {
    const pty = await openPty();
    const port = await freePort();
    const folder = scratchFolder();
    const settings = join(folder, 'ser2net.yaml');
    writeFileSync(
      settings,
      `connection: &receiver\n  accepter: ${accepter},127.0.0.1,${port}\n  connector: serialdev,${pty.path},4800n81,local\n`,
    );
    const args = ['-n', '-u', '-c', settings, '-P', join(folder, 'pid')];
    const link = await start('ser2net', args, () => open(`${scheme}://127.0.0.1:${port}`, baud));
    const speed = () => Number(execFileSync('stty', ['-F', pty.path, 'speed']));
    keepWriting(pty, AWKWARD);
    return { ...link, pty, port, speed };
  }

  test.each([
    ['tcp', 'tcp'],
    ['telnet,tcp', 'tcp'],
    ['telnet(rfc2217),tcp', 'tcp'],
    ['telnet(rfc2217),tcp', 'rfc2217'],
  ])('as %s, %s:// changes no byte either way', async (accepter, scheme) => {
    const { receiver, frames, pty, marks } = await ser2net(accepter, scheme);
    await expect.poll(() => frames.length).toBeGreaterThan(3);
    expect(new Set(frames)).toEqual(new Set([toHex(AWKWARD)]));
    expect(marks.map(({ kind }) => kind)).toEqual(['port']);
    await receiver.transport.write(AWKWARD);
    await expect.poll(() => toHex(pty.received())).toBe(toHex(AWKWARD));
  });

  test('rfc2217:// sets the baud rate, and says that a pseudo-terminal has no DTR', async () => {
    const link = await ser2net('telnet(rfc2217),tcp', 'rfc2217', 115200);
    await link.until({ state: 'connected', baud: 115200 });
    expect(link.speed()).toBe(115200);
    expect((await link.receiver.send(osp134.encode({ baud: 57600 }))).status).toBe('confirmed');
    expect(link.speed()).toBe(57600);
    await link.receiver.setLine('dtr', 'off');
    await expect.poll(() => link.marks.at(-1).text).toContain('did not confirm the change of DTR');
  });

  test('a second client is told what the server said', async () => {
    const { until, port } = await ser2net('telnet(rfc2217),tcp', 'tcp');
    await until({ state: 'connected' });
    const words = /said "Port already in use" and closed/;
    await expect(open(`rfc2217://127.0.0.1:${port}`)).rejects.toThrow(words);
    const second = await open(`tcp://127.0.0.1:${port}`);
    await second.until({ problem: expect.stringMatching(words) });
  });

  test('rfc2217:// to a port without it says what to do', async () => {
    const { close, port } = await ser2net('telnet,tcp', 'tcp');
    await close();
    await vi.waitFor(
      () => expect(open(`rfc2217://127.0.0.1:${port}`)).rejects.toThrow(/does not offer RFC 2217/),
      { timeout: 20_000 },
    );
  });
});

test.skipIf(lacksServer('gpsd'))('gpsd gives its raw stream, and takes no command', async () => {
  const pty = await openPty();
  const port = await freePort();
  const args = ['-N', '-n', '-b', '-S', String(port), realpathSync(pty.path)];
  const { receiver, frames } = await start('gpsd', args, () => open(`tcp://localhost:${port}`));
  keepWriting(pty, concatBytes([gga.encode({}), AWKWARD]));
  await expect.poll(() => frames).toContain(toHex(AWKWARD));
  expect((await receiver.send(psrf105.encode({}))).detail).toMatch(/Not sent.*is gpsd/);
});
