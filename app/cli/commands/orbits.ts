import { InvalidArgumentError, type Command } from 'commander';
import type { ExchangeOptions } from '../../../main/orbits/exchange';
import type { Restored } from '../../../main/orbits/restore';
import type { Receiver } from '../../../main/receiver/receiver';
import { InputError } from '../../../shared/base/errors';
import { EXIT, interruption, print } from '../exit';
import { baudOption, examples, familyOption, type ReceiverFlags } from '../options';

interface OrbitOptions extends ReceiverFlags {
  output?: string;
  time?: number;
}

function utcTime(text: string): number {
  const unixMs = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/i.test(text) ? Date.parse(text) : NaN;
  if (Number.isFinite(unixMs)) return unixMs;
  throw new InvalidArgumentError('It must be a UTC time such as 2026-03-01T12:00:00Z.');
}

async function withReceiver<Result>(
  source: string,
  flags: ReceiverFlags,
  command: Command,
  work: (receiver: Receiver, options: ExchangeOptions) => Promise<Result>,
): Promise<Result & { simulated: boolean }> {
  const { withConnection } = await import('../with-connection');
  const signal = interruption();
  return withConnection(command, source, flags, async ({ receiver }) => {
    await receiver.whenReady(signal);
    const result = await work(receiver, { signal, serverBaud: flags.baud });
    return { ...result, simulated: receiver.isSimulated };
  });
}

async function save(
  source: string,
  file: string | undefined,
  options: OrbitOptions,
  command: Command,
): Promise<void> {
  const { saveOrbits } = await import('../../../main/orbits/save');
  const path = file ?? options.output;
  if (path === undefined) throw new InputError('Give the file to write, such as orbits.json.');
  const flags = { ...options, output: path };
  const { lines, ...saved } = await withReceiver(source, flags, command, (receiver, exchange) =>
    saveOrbits(receiver, path, exchange),
  );
  if (options.json === true) print(JSON.stringify({ file: path, ...saved, notes: lines }));
  else lines.forEach(print);
}

function takenJson({ alreadyHeld, notTaken, ...rest }: Restored['almanac']): object {
  return { ...rest, already_held: alreadyHeld, not_taken: notTaken };
}

async function restore(
  source: string,
  path: string,
  options: OrbitOptions,
  command: Command,
): Promise<void> {
  const { readOrbits } = await import('../../../main/orbits/orbit-file');
  const { restorablePart, restoreOrbits } = await import('../../../main/orbits/restore');
  const orbits = restorablePart(await readOrbits(path), Date.now(), options.time);
  const { almanac, ephemerides, isWhole, lines, simulated } = await withReceiver(
    source,
    options,
    command,
    (receiver, exchange) => restoreOrbits(receiver, orbits, exchange),
  );
  const json = { almanac: takenJson(almanac), ephemerides: takenJson(ephemerides) };
  if (options.json === true) print(JSON.stringify({ ...json, simulated, notes: lines }));
  else lines.forEach(print);
  if (!isWhole) process.exitCode = EXIT.benchFailure;
}

export function addOrbits(program: Command): void {
  const orbits = program
    .command('orbits')
    .description('Save or restore a SiRF receiver’s almanac and ephemerides.')
    .addHelpText('after', examples('firstfix orbits save /dev/ttyUSB0 orbits.json'));
  const subcommand = (name: string, description: string): Command =>
    orbits
      .command(name)
      .description(description)
      .argument('<source>', 'a serial port, tcp://HOST:PORT, rfc2217://HOST:PORT or sim:')
      .addOption(baudOption())
      .addOption(familyOption())
      .option('--fast', 'run a simulator on the virtual clock')
      .option('--json', 'print the result as an object')
      .addHelpText('after', examples(`firstfix orbits ${name} /dev/ttyUSB0 orbits.json`));

  subcommand('save', 'Write what the receiver holds to a file.')
    .argument('[file]', 'the file to write')
    .option('-o, --output <file>', 'another way to give the file')
    .action(save);
  subcommand('restore', 'Send a saved file, after a warm start, and report what the receiver took.')
    .argument('<file>', 'a file that "orbits save" wrote')
    .option('--time <utc>', 'the time of a signal generator’s scenario (default: now)', utcTime)
    .action(restore);
}
