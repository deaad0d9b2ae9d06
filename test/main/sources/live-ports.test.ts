import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { systemClock } from '../../../main/system/clock';
import { connect } from '../../../main/receiver/connection';
import { offerOnSerial, offerOnTcp } from '../../../main/simulator/offer';
import { simulatorTransport } from '../../../main/simulator/transport';
import { openError } from '../../../main/sources/serial';
import { sourceKindOf } from '../../../main/receiver/source';
import { concatBytes } from '../../../shared/base/bytes';
import { versionPoll } from '../../../shared/families/sirf/commands';
import { BenchError, InputError } from '../../../shared/base/errors';
import { geodeticSolution, gga, psrf105 } from '../../../shared/protocol/messages';
import { scratchFolder } from '../../support/cli';
import { lacksPty, openPty, openPtyPair } from '../../support/pty';
import { listen } from '../../support/servers';
import { watch } from '../receiver/rig';

async function open(source, baud?) {
  const { receiver, close } = await connect(source, { clock: systemClock, store: null, baud });
  onTestFinished(close);
  const until = (status) => expect.poll(() => receiver.status).toMatchObject(status);
  return { receiver, until, ...watch(receiver) };
}

async function offered(offer, settings, ...where) {
  const simulator = simulatorTransport(`sim:${settings}`, systemClock);
  const { address, close } = await offer(simulator, ...where);
  onTestFinished(close);
  return { simulator, address };
}

test.each([
  ['COM3', 'serial'],
  ['\\\\.\\COM12', 'serial'],
  ['/dev/ttyNotThere', 'serial'],
  ['tcp://127.0.0.1:1', 'tcp'],
  ['rfc2217://[::1]:1', 'tcp'],
  ['sim:seed=2', 'simulator'],
  ['drive.nmea', 'log'],
])('%s is a source of kind %s', (source, kind) => expect(sourceKindOf(source)).toBe(kind));

test.each([
  ['linux', 'Error: Permission denied, cannot open /dev/ttyUSB0', /Permission denied.*dialout/],
  ['linux', 'Error: Device or resource busy, cannot open /dev/ttyUSB0', /busy.*Close that program/],
  ['linux', 'Error: No such file or directory, cannot open /dev/clock', /does not exist/],
  ['win32', 'Opening /dev/clock: Unknown error code 3', /does not exist/],
  ['win32', 'Opening COM3: Access denied', /busy/],
  ['win32', 'Opening COM3: File not found', /does not exist.*driver/],
])('on %s, "%s" gets its cure', (platform, cause, cure) => {
  expect(openError('/dev/clock', cause, platform).message).toMatch(cure);
});

describe.skipIf(lacksPty())('on a pseudo-terminal', () => {
  test('detects the receiver, and follows it to OSP and back', async () => {
    const { paths } = await openPtyPair();
    const { simulator } = await offered(offerOnSerial, 'rate=5', paths[0]);
    const { receiver, until } = await open(paths[1]);
    await until({ state: 'connected', protocol: 'nmea' });
    for (const port of [
      { protocol: 'osp', baud: 115200 },
      { protocol: 'nmea', baud: 57600 },
    ]) {
      expect((await receiver.switchPort(port)).status).toBe('confirmed');
      expect(receiver.status).toMatchObject(port);
      expect(simulator.l50.port).toEqual(port);
      expect((await receiver.send(versionPoll(port.protocol))).status).toBe('confirmed');
    }
  });

  test.each([
    ['nmea', gga.encode({})],
    ['osp', geodeticSolution.encode({})],
  ])('unplugged in the middle of an %s frame, it joins no halves', async (protocol, frame) => {
    const first = await openPty();
    const { receiver, until, marks } = await open(first.path);
    await first.write(concatBytes([frame, frame, frame.subarray(0, 12)]));
    await until({ state: 'connected', protocol, bytesReceived: 2 * frame.length + 12 });
    await first.unplug();
    await until({ state: 'reconnecting', rejectedCount: 1 });
    expect((await receiver.send(versionPoll(protocol))).status).toBe('disconnected');

    const second = await openPty(first.path);
    await until({ state: 'detecting' });
    await second.write(concatBytes([frame.subarray(12), frame, frame]));
    await until({ state: 'connected', frameCount: 4 });
    expect(marks.map(({ kind }) => kind)).toEqual(['port', 'gap', 'resumed', 'port']);
  });

  test('a port that is open already is busy', async () => {
    const { path } = await openPty();
    await open(path);
    await expect(open(path)).rejects.toThrow(/is busy/);
  });
});

test('a missing port is a failure of the bench', async () => {
  const opening = open(join(scratchFolder(), 'ttyGone'));
  await expect(opening).rejects.toThrow(BenchError);
  await expect(opening).rejects.toThrow(/does not exist/);
});

describe('over TCP', () => {
  test('follows a switch, with no baud rate of its own', async () => {
    const { address } = await offered(offerOnTcp, 'rate=5', '127.0.0.1', 0);
    const { receiver, until } = await open(address);
    await until({ state: 'connected', protocol: 'nmea', baud: null });
    expect((await receiver.switchPort({ protocol: 'osp' })).detail).toBe(
      'The receiver now speaks OSP.',
    );
    const { detail } = await receiver.switchPort({ protocol: 'osp', baud: 9600 });
    expect(detail).toContain('must now use 9600 baud');
  });

  test('reconnects by itself, with the gap marked', async () => {
    const { address } = await offered(offerOnTcp, 'rate=5,unplug=2,replug=0.2', '127.0.0.1', 0);
    const { marks } = await open(address);
    await expect
      .poll(() => marks.slice(-3).map(({ kind }) => kind))
      .toEqual(['gap', 'resumed', 'port']);
  });

  test('a command sent just before closing still arrives', async () => {
    let received = '';
    const { address } = await listen((client) => {
      const talking = setInterval(() => client.write(gga.encode({})), 1);
      client.on('error', () => undefined).on('close', () => clearInterval(talking));
      client.on('data', (bytes) => (received += bytes));
    });
    const { receiver } = await open(address);
    await receiver.send(psrf105.encode({}));
    await receiver.close();
    await expect.poll(() => received).toBe('$PSRF105,1*3E\r\n');
  });

  test('a refused connection and a bad address each say what to do', async () => {
    const { server, address } = await listen(() => undefined);
    await new Promise((resolve) => server.close(resolve));
    await expect(open(address)).rejects.toThrow(/refused the connection/);
    await expect(open('tcp://127.0.0.1')).rejects.toThrow(InputError);
  });
});
