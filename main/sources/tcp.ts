import type { Socket } from 'node:net';
import { toLatin1 } from '../../shared/base/bytes';
import { BenchError } from '../../shared/base/errors';
import { dial, hangUp, lostConnection, parseAddress, writeTo } from './socket';
import { Telnet } from './telnet';
import type { Padding, Transport } from './transport';

const GPSD_GREETING = '{"class":"VERSION"';
/** Level 2 is the receiver's own bytes, binary ones too. */
const GPSD_RAW_REQUEST = '?WATCH={"enable":true,"raw":2};\n';

/** A serial server, raw or Telnet, or gpsd. `name` is what messages call it. */
export function tcpTransport(source: string, name = source): Transport {
  const address = parseAddress(source);
  let socket: Socket | null = null;
  let telnet: Telnet | null = null;
  let isGpsd = false;
  let notify: ((text: string) => void) | null = null;
  /** Kept from one connection to the next. */
  const paddings = new Set<Padding>(/^telnet:/i.test(source) ? ['doubledFf'] : []);

  function expectPaddings(): void {
    if (telnet === null || paddings.size === 0) return;
    telnet.assume();
    telnet.padsCr ||= paddings.has('nulAfterCr');
  }

  return {
    kind: 'tcp',
    name,
    can: { write: true, changeBaud: false, controlLines: false },
    async open(listener) {
      const opened = await dial(name, address);
      notify = (text) => listener.onNotice?.(text);
      let greeting = '';
      const onData = (bytes: Uint8Array): void => {
        listener.onBytes(bytes);
        if (greeting.length === GPSD_GREETING.length) return;
        greeting = (greeting + toLatin1(bytes)).slice(0, GPSD_GREETING.length);
        isGpsd = greeting === GPSD_GREETING;
        if (!isGpsd) return;
        opened.write(GPSD_RAW_REQUEST);
        notify?.(`${name} is gpsd. Its raw stream is read, and no command can be sent.`);
      };
      const layer = new Telnet({ onData, onReply: (bytes) => opened.write(bytes) });
      socket = opened;
      telnet = layer;
      expectPaddings();
      opened.on('data', (bytes: Buffer) => layer.push(bytes));
      opened.on('close', () => {
        if (socket !== opened) return;
        socket = null;
        listener.onLost(lostConnection(name));
      });
    },
    async write(bytes) {
      if (isGpsd) {
        throw new BenchError(
          `Not sent: ${name} is gpsd, which passes on no commands. Stop gpsd, and connect to the receiver’s own port.`,
        );
      }
      await writeTo(name, socket, telnet?.encode(bytes) ?? bytes);
    },
    removePadding(padding) {
      if (paddings.has(padding)) return;
      paddings.add(padding);
      notify?.(`${name} speaks Telnet without saying so. The bytes that it adds are now removed.`);
      expectPaddings();
    },
    close() {
      const closing = socket;
      socket = null;
      return hangUp(closing);
    },
  };
}
