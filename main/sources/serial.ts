import { access } from 'node:fs/promises';
import { SerialPort } from 'serialport';
import { BenchError, messageOf } from '../../shared/base/errors';
import type { ControlLines } from '../../shared/link/status';
import { latencyAdvice } from './latency';
import { readPromptly } from './serial-reads';
import { PortRefusedError, type Transport, type TransportListener } from './transport';

const PRESENCE_CHECK_MS = 250;
const WAKE_PERIOD_MS = 2;

type Done = (error?: Error | null) => void;

function finished(start: (done: Done) => void): Promise<void> {
  return new Promise((resolve, reject) => start((error) => (error ? reject(error) : resolve())));
}

/** The library gives only the system's wording, which differs between platforms. */
export function openError(path: string, message: string, platform = process.platform): BenchError {
  const cause = message.replace(path, '');
  // Windows says "access denied" of a port that is in use.
  if (
    /lock|busy|temporarily unavailable/i.test(cause) ||
    (platform === 'win32' && /access denied/i.test(cause))
  ) {
    return new PortRefusedError(
      `${path} is busy: another program has it open. Close that program (often gpsd, ModemManager, a terminal or another FirstFix).`,
    );
  }
  if (/permission denied|not permitted/i.test(cause)) {
    return new PortRefusedError(
      `Permission denied on ${path}. Join the port’s group (sudo usermod -aG dialout $USER), then log in again.`,
    );
  }
  // Code 3 is Windows' "path not found", for which the library has no words.
  if (/no such (file|device)|not found|error code 3$/i.test(cause)) {
    return new BenchError(
      `The port ${path} does not exist. Check the cable and the adapter’s driver; "firstfix ports" lists the ports.`,
    );
  }
  return new BenchError(
    `Cannot open ${path} as a serial port: ${message.replace(/^Error:? /, '')}.`,
  );
}

/** A read that waits on an unplugged device does not always fail, so the device is asked too. */
async function checkPresence(port: SerialPort): Promise<void> {
  if (process.platform !== 'win32') await access(port.path);
  if (process.platform !== 'darwin') await port.port?.getBaudRate();
}

/** From Node 26.4, the library hands on bytes only when some timer fires (serialport issue 3148). */
export function needsWaking(nodeVersion: string): boolean {
  return nodeVersion.localeCompare('26.4', 'en', { numeric: true }) >= 0;
}

export function serialTransport(path: string): Transport {
  const { platform } = process;
  const isWindows = platform === 'win32';
  // The library puts `\\.\` before a Windows name itself, and takes no colon after it.
  const devicePath = isWindows ? path.replace(/^\\\\\.\\|:$/g, '') : path;
  const linesAtOpen = { dtr: true, rts: !isWindows };
  let lines: ControlLines | null = null;
  let current: SerialPort | null = null;
  let timers: NodeJS.Timeout[] = [];
  let hasAdvised = false;

  async function close(): Promise<void> {
    const port = current;
    current = null;
    timers.forEach(clearInterval);
    // A port whose device has gone may fail to close, and is closed all the same.
    if (port?.isOpen === true) await finished((done) => port.close(done)).catch(() => undefined);
  }

  function watch(port: SerialPort, listener: TransportListener): void {
    const lose = (): void => {
      if (current !== port) return;
      void close();
      listener.onLost(`${path} was unplugged.`);
    };
    const onBytes = (bytes: Uint8Array): void => listener.onBytes(bytes);
    const binding = port.port;
    if (platform === 'linux' && binding !== undefined && 'poller' in binding)
      void readPromptly(binding, onBytes).then(lose);
    else port.on('data', onBytes);
    port.on('error', lose).on('close', lose);
    timers = [setInterval(() => void checkPresence(port).catch(lose), PRESENCE_CHECK_MS)];
    if (needsWaking(process.versions.node))
      timers.push(setInterval(() => undefined, WAKE_PERIOD_MS));
    if (hasAdvised) return;
    hasAdvised = true;
    void latencyAdvice(devicePath, platform).then((advice) => {
      if (advice !== null && current === port) listener.onNotice?.(advice);
    });
  }

  /** On Linux the same call sets the adapter's latency, and makes it long unless asked otherwise. */
  function applyLines(port: SerialPort, wanted: ControlLines, done: Done): void {
    const options = { ...wanted, lowLatency: platform === 'linux' };
    port.set(options, done);
  }

  /** The library would queue work on a closed port for ever. */
  async function use(action: string, work: (port: SerialPort, done: Done) => void): Promise<void> {
    const port = current;
    if (port === null) throw new BenchError(`${path} is not open.`);
    try {
      await finished((done) => {
        const onClose = (): void => done(new Error('the port has closed'));
        port.once('close', onClose);
        work(port, (error) => {
          port.off('close', onClose);
          done(error);
        });
      });
    } catch (error) {
      throw new BenchError(
        `Cannot ${action} ${path}: ${messageOf(error).replace(/^Error:? /, '')}.`,
      );
    }
  }

  return {
    kind: 'serial',
    name: path,
    can: { write: true, changeBaud: true, controlLines: true },
    linesAtOpen,
    async open(listener, baudRate) {
      await close();
      // On Windows, `hupcl` is the level that DTR opens with.
      const hupcl = !isWindows || (lines?.dtr ?? true);
      const port = new SerialPort({ path: devicePath, baudRate, hupcl, autoOpen: false });
      try {
        await finished((done) => port.open(done));
      } catch (error) {
        throw openError(path, messageOf(error));
      }
      if (lines !== null || platform === 'linux') {
        // A port without lines, such as a pseudo-terminal, refuses this and works all the same.
        await finished((done) => applyLines(port, lines ?? linesAtOpen, done)).catch(
          () => undefined,
        );
      }
      current = port;
      watch(port, listener);
    },
    write: (bytes) =>
      use('write to', (port, done) =>
        port.write(Buffer.from(bytes), (error) => (error ? done(error) : port.drain(done))),
      ),
    setBaud: (baudRate) =>
      use(`set ${baudRate} baud on`, (port, done) =>
        port.update({ baudRate }, (error) => {
          // Windows puts both lines back as they were at opening.
          if (!error && isWindows && lines !== null) applyLines(port, lines, done);
          else done(error);
        }),
      ),
    async setLines(wanted) {
      const before = lines;
      // Set first, so that a change of rate that is under way restores these and not the old ones.
      lines = wanted;
      try {
        await use('set DTR and RTS on', (port, done) => applyLines(port, wanted, done));
      } catch (error) {
        lines = before;
        throw error;
      }
    },
    close,
  };
}
