import { once } from 'node:events';
import { systemClock } from '../../../main/system/clock';
import { offerOnSerial, offerOnTcp, type Offer } from '../../../main/simulator/offer';
import { simulatorTransport, type SimulatorTransport } from '../../../main/simulator/transport';
import { BenchError, InputError } from '../../../shared/base/errors';
import { PROTOCOL_NAMES } from '../../../shared/protocol/port';
import { interruption, tell } from '../exit';
import type { SimulateOptions } from '../simulate-command';

function offer(
  simulator: SimulatorTransport,
  { tcp, host, serial }: SimulateOptions,
): Promise<Offer> {
  if (serial !== undefined) return offerOnSerial(simulator, serial);
  if (tcp === undefined) throw new InputError('Give --tcp PORT or --serial PATH.');
  // Node reads an empty address as all of them.
  if (host.trim() === '') throw new InputError('--host needs an address, such as 127.0.0.1.');
  return offerOnTcp(simulator, host, tcp);
}

export async function simulate(settings: string[], options: SimulateOptions): Promise<void> {
  const source = `sim:${settings.map((each) => each.replace(/^sim:/i, '')).join(',')}`;
  const simulator = simulatorTransport(source, systemClock);
  const interrupted = once(interruption(), 'abort').then(() => null);
  const offered = await offer(simulator, options);
  const { protocol, baud } = simulator.l50.port;
  process.stdout.write(`${offered.address}\n`);
  tell(
    `Simulated L50 on ${offered.address}: ${PROTOCOL_NAMES[protocol]} at ${baud} baud. Ctrl-C ends it.`,
  );

  // Only on request, since the shell stops a background job that reads its terminal.
  const hasKeyboard = options.button === true;
  if (hasKeyboard) process.stdin.on('data', () => simulator.pressOnOff());
  const cause = await Promise.race([interrupted, offered.lost]);
  if (hasKeyboard) process.stdin.destroy();
  await offered.close();
  if (cause !== null) throw new BenchError(cause);
}
