import { once } from 'node:events';
import { Option, type Command } from 'commander';
import { systemClock } from '../../../main/system/clock';
import type { Offer } from '../../../main/simulator/offer';
import type { SimulatorTransport } from '../../../main/simulator/transport';
import { BenchError, InputError } from '../../../shared/base/errors';
import { PROTOCOL_NAMES } from '../../../shared/protocol/port';
import { interruption, tell } from '../exit';
import { examples, wholeNumberFrom } from '../options';

interface SimulateOptions {
  tcp?: number;
  host: string;
  serial?: string;
  button?: boolean;
}

async function offer(
  simulator: SimulatorTransport,
  { tcp, host, serial }: SimulateOptions,
): Promise<Offer> {
  const { offerOnSerial, offerOnTcp } = await import('../../../main/simulator/offer');
  if (serial !== undefined) return offerOnSerial(simulator, serial);
  if (tcp === undefined) throw new InputError('Give --tcp PORT or --serial PATH.');
  // Node reads an empty address as all of them.
  if (host.trim() === '') throw new InputError('--host needs an address, such as 127.0.0.1.');
  return offerOnTcp(simulator, host, tcp);
}

async function simulate(settings: string[], options: SimulateOptions): Promise<void> {
  const { simulatorTransport } = await import('../../../main/simulator/transport');
  const source = `sim:${settings.map((each) => each.replace(/^sim:/i, '')).join(',')}`;
  const simulator = simulatorTransport(source, systemClock);
  const interrupted = once(interruption(), 'abort').then(() => null);
  const offered = await offer(simulator, options);
  const { protocol, baud } = simulator.l50.port;
  process.stdout.write(`${offered.address}\n`);
  tell(
    `Simulated ${simulator.l50.dialect.model} on ${offered.address}: ${PROTOCOL_NAMES[protocol]} at ${baud} baud. Ctrl-C ends it.`,
  );

  // Only on request, since the shell stops a background job that reads its terminal.
  const hasKeyboard = options.button === true;
  if (hasKeyboard) process.stdin.on('data', () => simulator.pressOnOff());
  const cause = await Promise.race([interrupted, offered.lost]);
  if (hasKeyboard) process.stdin.destroy();
  await offered.close();
  if (cause !== null) throw new BenchError(cause);
}

export function addSimulate(program: Command): void {
  program
    .command('simulate')
    .summary('Put the simulated L50 on a port for other programs.')
    .description('Put the simulated L50 on a port for other programs, until Ctrl-C.')
    .argument('[settings...]', 'as for a sim: source, such as seed=7,protocol=osp,cold=40')
    .option('--tcp <port>', 'listen on this TCP port (0: any free one)', wholeNumberFrom(0, 65_535))
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .addOption(
      new Option('--serial <path>', 'write to this serial device').conflicts(['tcp', 'host']),
    )
    .option('--button', 'let Enter press the ON_OFF button')
    .addHelpText(
      'after',
      examples(
        'firstfix simulate --tcp 5050',
        'firstfix simulate --serial /dev/ttyUSB1 protocol=osp,route=loop',
      ),
    )
    .action(simulate);
}
