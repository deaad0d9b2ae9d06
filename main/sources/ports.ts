import { readdir, readFile, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { SerialPort } from 'serialport';
import type { PortInfo } from '../../shared/link/status';

const TTY_FOLDER = '/sys/class/tty';

async function usbPortFromSysfs(name: string): Promise<PortInfo> {
  const device = await realpath(join(TTY_FOLDER, name, 'device'));
  const usbDevice = join(device, name.startsWith('ttyUSB') ? '../..' : '..');
  const read = (file: string): Promise<string | null> =>
    readFile(join(usbDevice, file), 'utf8').then(
      (text) => text.trim(),
      () => null,
    );
  return {
    path: `/dev/${name}`,
    manufacturer: await read('manufacturer'),
    serialNumber: await read('serial'),
    vendorId: await read('idVendor'),
    productId: await read('idProduct'),
  };
}

/** The library needs udevadm on Linux, which containers and CI runners often lack. */
async function usbPortsFromSysfs(): Promise<PortInfo[]> {
  const names = await readdir(TTY_FOLDER).catch(() => []);
  return Promise.all(names.filter((name) => /^tty(USB|ACM)/.test(name)).map(usbPortFromSysfs));
}

/** USB adapters first, since a PC lists many built-in ports that have no socket. */
export async function listPorts(): Promise<PortInfo[]> {
  const ports = await SerialPort.list().catch(usbPortsFromSysfs);
  return ports
    .map(
      ({ path, manufacturer = null, serialNumber = null, vendorId = null, productId = null }) => ({
        // The library gives macOS's name for calls coming in. The cu. name is for calling out.
        path: process.platform === 'darwin' ? path.replace('/dev/tty.', '/dev/cu.') : path,
        manufacturer,
        serialNumber,
        vendorId,
        productId,
      }),
    )
    .sort(
      (a, b) =>
        Number(a.vendorId === null) - Number(b.vendorId === null) ||
        a.path.localeCompare(b.path, 'en', { numeric: true }),
    );
}
