import { EventEmitter } from 'node:events';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { Receiver } from '../../../main/receiver/receiver';
import { listPorts } from '../../../main/sources/ports';
import { needsWaking, serialTransport } from '../../../main/sources/serial';
import { systemClock } from '../../../main/system/clock';
import { watch } from '../receiver/rig';

const adapter = vi.hoisted(() => ({ ports: [], opened: [], pins: null, history: [] }));

// Drives the pins as the library's source does on each system.
vi.mock('serialport', () => ({
  SerialPort: class extends EventEmitter {
    static list = async () => adapter.ports;
    isOpen = false;
    constructor(public options) {
      super();
      this.path = '.';
    }
    drive(pins) {
      adapter.pins = pins;
      adapter.history.push(pins);
    }
    open(done) {
      adapter.opened.push(this);
      this.isOpen = true;
      const isWindows = process.platform === 'win32';
      this.drive({ dtr: !isWindows || this.options.hupcl, rts: !isWindows });
      done();
    }
    update(_, done) {
      if (process.platform === 'win32') this.drive({ dtr: this.options.hupcl, rts: false });
      done();
    }
    set({ dtr = true, rts = true, lowLatency = false }, done) {
      this.lowLatency = lowLatency;
      this.drive({ dtr, rts });
      done();
    }
    close(done) {
      this.isOpen = false;
      done();
    }
  },
}));

const realPlatform = process.platform;
const runOn = (value) => Object.defineProperty(process, 'platform', { value });
afterEach(() => {
  runOn(realPlatform);
  Object.assign(adapter, { ports: [], opened: [], history: [] });
});

async function openOn(platform, path = 'COM3') {
  runOn(platform);
  const receiver = new Receiver(serialTransport(path), systemClock, 4800);
  const seen = watch(receiver);
  await receiver.open();
  onTestFinished(() => receiver.close());
  return { receiver, ...seen };
}

test.each([
  ['rts', { dtr: true, rts: true }],
  ['dtr', { dtr: false, rts: false }],
])('on Windows, a pulse of %s inverts that line and no other', async (line, inverted) => {
  const { receiver } = await openOn('win32');
  await receiver.setLine(line, 'pulse');
  const atOpen = { dtr: true, rts: false };
  expect(adapter.history).toEqual([atOpen, inverted, atOpen]);
});

test.each(['win32', 'linux', 'darwin'])(
  'on %s, lines stay as set through a change of rate and a reconnection',
  async (platform) => {
    const { receiver } = await openOn(platform);
    expect(receiver.status.lines).toEqual(adapter.pins);
    await receiver.setLine('dtr', 'off');
    await receiver.setLine('rts', 'on');
    await receiver.transport.setBaud(9600);
    expect(adapter.pins).toEqual({ dtr: false, rts: true });
    adapter.opened[0].emit('error', new Error('Unplugged'));
    await expect.poll(() => adapter.opened.length === 2 && receiver.status.state).toBe('detecting');
    expect(adapter.pins).toEqual({ dtr: false, rts: true });
    expect(receiver.status.lines).toEqual(adapter.pins);
  },
);

test('on Linux, low latency is asked for, and kept when a line is set', async () => {
  const { receiver } = await openOn('linux');
  expect(adapter.opened[0].lowLatency).toBe(true);
  await receiver.setLine('dtr', 'off');
  expect(adapter.opened[0].lowLatency).toBe(true);
});

test.each(['\\\\.\\COM12', 'com12:'])('on Windows, an FTDI at %s gets advice', async (path) => {
  adapter.ports = [{ path: 'COM12', vendorId: '0403' }];
  const { marks } = await openOn('win32', path);
  expect(adapter.opened[0].options.path).toMatch(/^COM12$/i);
  await expect.poll(() => marks[0]?.text).toMatch(/16 ms.*Latency Timer to 1/);
});

test('macOS lists the cu. names', async () => {
  runOn('darwin');
  adapter.ports = [{ path: '/dev/tty.usbserial-0001' }];
  expect((await listPorts())[0].path).toBe('/dev/cu.usbserial-0001');
});

test('Node needs waking from 26.4 on', () => {
  const versions = ['18.15.0', '24.21.0', '26.3.9', '26.4.0', '26.15.1', '100.0.0'];
  expect(versions.filter(needsWaking)).toEqual(['26.4.0', '26.15.1', '100.0.0']);
});
