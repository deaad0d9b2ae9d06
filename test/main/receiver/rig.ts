import { onTestFinished } from 'vitest';
import { Receiver } from '../../../main/receiver/receiver';
import { simulatorTransport } from '../../../main/simulator/transport';
import { VirtualClock } from '../../../main/system/virtual-clock';

/** Collects what a receiver reports. */
export function watch(receiver) {
  const seen = { marks: [], epochs: [], sent: [], states: [] };
  receiver.onMark.on((mark) => seen.marks.push(mark));
  receiver.onEpoch.on((epoch) => seen.epochs.push(epoch));
  receiver.onPiece.on(({ direction, piece }) => direction === 'in' && seen.sent.push(piece));
  receiver.onStatus.on(() => {
    const { state } = receiver.status;
    if (state !== seen.states.at(-1)) seen.states.push(state);
  });
  return seen;
}

async function rig(clock, transport, baud) {
  const receiver = new Receiver(transport, clock, baud);
  const seen = watch(receiver);
  await receiver.open();
  onTestFinished(() => receiver.close());
  return {
    ...seen,
    clock,
    transport,
    receiver,
    wait: (seconds) => clock.advance(seconds * 1000),
    ready: () => clock.runUntil(receiver.whenReady()),
    send: (bytes, options?) => clock.runUntil(receiver.send(bytes, options)),
    switchTo: (port) => clock.runUntil(receiver.switchPort(port)),
  };
}

const newClock = () => new VirtualClock(Date.UTC(2024, 4, 6, 12));

/** A receiver on the simulator, not yet heard. */
export function simulated(settings = '', baud?) {
  const clock = newClock();
  return rig(clock, simulatorTransport(`sim:${settings}`, clock), baud);
}

/** The same once it has a fix. */
export async function connected(settings = '', baud?) {
  const bench = await simulated(settings, baud);
  await bench.ready();
  await bench.wait(4.3);
  return bench;
}

/** A receiver on a port where the test says every byte. */
export function scripted(overrides = {}, baud?) {
  const transport = {
    kind: 'serial',
    name: 'COM9',
    can: { write: true, changeBaud: true, controlLines: false },
    listener: null,
    baud: null,
    async open(listener, rate) {
      Object.assign(transport, { listener, baud: rate });
    },
    async setBaud(rate) {
      transport.baud = rate;
    },
    async write() {},
    async close() {},
    ...overrides,
  };
  return rig(newClock(), transport, baud);
}
