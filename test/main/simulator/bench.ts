import { concatBytes } from '../../../shared/base/bytes';
import { decodeFrame } from '../../../shared/protocol/catalogue';
import { Framer } from '../../../shared/protocol/framer';
import { simulatorTransport } from '../../../main/simulator/transport';
import { VirtualClock } from '../../../main/system/virtual-clock';

const START_UNIX_MS = Date.UTC(2024, 4, 6, 12);

/** A simulated L50 with nothing but a framer on the other end of its cable. */
export async function bench(source = 'sim:', startUnixMs = START_UNIX_MS) {
  const clock = new VirtualClock(startUnixMs);
  const transport = simulatorTransport(source, clock);
  const chunks = [];
  const rejected = [];
  const losses = [];
  let messages = [];
  const framer = new Framer((piece) => {
    if (piece.kind === 'rejected') rejected.push(piece);
    else messages.push({ ...decodeFrame(piece), atMs: piece.atMs });
  });
  const listener = {
    onBytes(bytes) {
      chunks.push({ bytes, atMs: clock.monotonicMs() });
      framer.push(bytes, clock.monotonicMs());
    },
    onLost: (cause) => losses.push(cause),
    onEnd() {},
  };
  await transport.open(listener, transport.l50.port.baud);

  /** The messages of the next few seconds. */
  async function listen(seconds) {
    messages = [];
    await clock.advance(seconds * 1000);
    return messages;
  }

  /** The messages that follow a command. */
  async function send(bytes, seconds = 0.3) {
    await clock.runUntil(transport.write(bytes));
    return listen(seconds);
  }

  const bytes = () => concatBytes(chunks.map((chunk) => chunk.bytes));
  return { clock, transport, listener, chunks, rejected, losses, listen, send, bytes };
}

export const idsOf = (messages) => messages.map(({ id }) => id);

export const fieldsOf = (messages, wanted) =>
  messages.filter(({ id }) => id === wanted).map(({ fields }) => fields);
