import type { Command } from 'commander';
import { print, tell } from '../exit';
import { examples } from '../options';

async function printPorts({ json }: { json?: true }): Promise<void> {
  const { listPorts } = await import('../../../main/sources/ports');
  const ports = await listPorts();
  if (json) {
    print(JSON.stringify(ports));
    return;
  }
  if (ports.length === 0)
    tell('No serial port was found. Check the cable and the adapter’s driver.');
  for (const { path, vendorId, productId, manufacturer, serialNumber } of ports) {
    const usbId = vendorId === null ? null : `${vendorId}:${productId ?? '?'}`;
    print([path, usbId, manufacturer, serialNumber].filter((part) => part !== null).join('  '));
  }
}

export function addPorts(program: Command): void {
  program
    .command('ports')
    .description('List serial ports.')
    .option('--json', 'print an array of objects')
    .addHelpText('after', examples('firstfix ports --json'))
    .action(printPorts);
}
