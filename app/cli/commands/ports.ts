import { listPorts } from '../../../main/sources/ports';
import { tell } from '../exit';

export async function printPorts(asJson: boolean): Promise<void> {
  const ports = await listPorts();
  if (asJson) {
    console.log(JSON.stringify(ports));
    return;
  }
  if (ports.length === 0)
    tell('No serial port was found. Check the cable and the adapter’s driver.');
  for (const { path, vendorId, productId, manufacturer, serialNumber } of ports) {
    const usbId = vendorId === null ? null : `${vendorId}:${productId ?? '?'}`;
    console.log(
      [path, usbId, manufacturer, serialNumber].filter((part) => part !== null).join('  '),
    );
  }
}
