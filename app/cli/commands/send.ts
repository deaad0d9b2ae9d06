import type { Command } from 'commander';
import type { Connection } from '../../../main/receiver/connection';
import type { Receiver } from '../../../main/receiver/receiver';
import { BenchError } from '../../../shared/base/errors';
import { hasSucceeded, type CommandOutcome } from '../../../shared/link/status';
import { EXIT, interruption, print, tell } from '../exit';
import { baudOption, examples, familyOption, type ReceiverFlags } from '../options';

/** Enough to hear one epoch, where there is no baud rate to search for. */
const LISTEN_MS = 2500;

const STATUS_WORDS: Readonly<Record<CommandOutcome['status'], string>> = {
  confirmed: 'confirmed',
  sent: 'sent',
  refused: 'refused',
  timedOut: 'timed out',
  disconnected: 'disconnected',
  cancelled: 'cancelled',
};

/** A receiver whose output is all switched off can only be reached unheard. */
async function listenFirst(
  receiver: Receiver,
  isRateKnown: boolean,
  signal: AbortSignal,
): Promise<void> {
  try {
    await receiver.whenReady(signal, isRateKnown ? LISTEN_MS : undefined);
  } catch (error) {
    const isSilent = !receiver.hearsNoise && receiver.status.frameCount === 0;
    if (!isSilent || !(error instanceof BenchError)) throw error;
    if (!isRateKnown) throw new BenchError(`${error.message} If its output is off, give --baud.`);
    tell('No NMEA, OSP or UBX has been heard from the receiver. Sending all the same.');
  }
}

async function send(
  source: string,
  name: string,
  fields: string[],
  flags: ReceiverFlags,
  command: Command,
): Promise<void> {
  const { withConnection } = await import('../with-connection');
  const { effectOf, wireText } = await import('../../../shared/commands/raw');
  const { parseTypedCommand } = await import('../../../shared/commands/typed');
  const bytes = parseTypedCommand(name, fields);
  const signal = interruption();

  async function deliver(connection: Connection): Promise<CommandOutcome & { simulated: boolean }> {
    const { receiver, recording } = connection;
    const isRateKnown = flags.baud !== undefined || !receiver.transport.can.changeBaud;
    try {
      await listenFirst(receiver, isRateKnown, signal);
      const { state, baud: baudInUse } = receiver.status;
      const warnings = [
        effectOf(bytes).askFirst,
        receiver.family.overrunWarning?.(bytes, [], baudInUse),
        state === 'asleep' && 'The receiver is asleep. The command waits until it wakes.',
      ];
      for (const warning of warnings) if (typeof warning === 'string') tell(warning);
      const outcome = await receiver.send(bytes, { signal });
      return { ...outcome, simulated: receiver.isSimulated };
    } finally {
      await connection.close();
      const storageProblem = recording?.status.problem ?? null;
      if (storageProblem !== null) tell(`This exchange was not logged. ${storageProblem}`);
    }
  }

  const { status, detail, replies, simulated } = await withConnection(
    command,
    source,
    flags,
    deliver,
  );
  if (flags.json === true) {
    print(JSON.stringify({ command: wireText(bytes), status, detail, replies, simulated }));
  } else {
    print(
      `${wireText(bytes)}\n${STATUS_WORDS[status]}${simulated ? ' (simulated)' : ''}: ${detail}`,
    );
    for (const reply of replies) print(JSON.stringify(reply));
  }
  if (!hasSucceeded({ status })) process.exitCode = EXIT.benchFailure;
}

export function addSend(program: Command): void {
  program
    .command('send')
    .description('Send a command and print its outcome.')
    .argument('<source>', 'a serial port, tcp://HOST:PORT or sim:')
    .argument('<command>', 'a name such as psrf103 or osp132, a $ sentence, or hex')
    .argument('[fields...]', 'FIELD=VALUE; the others keep their defaults')
    .addOption(baudOption())
    .addOption(familyOption())
    .option('--fast', 'run a simulator on the virtual clock')
    .option('--json', 'print the outcome as an object')
    .addHelpText(
      'after',
      examples(
        'firstfix send /dev/ttyUSB0 psrf103 sentence=GSV periodS=1',
        "firstfix send sim: '$PSRF125'",
        'firstfix send sim:protocol=osp 8400',
      ),
    )
    .action(send);
}
