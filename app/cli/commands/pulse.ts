import { Argument, type Command } from 'commander';
import type { FamilyName } from '../../../shared/families/names';
import type { ControlLines } from '../../../shared/link/status';
import { tell } from '../exit';
import { examples, familyOption } from '../options';

async function pulse(
  source: string,
  line: keyof ControlLines,
  { family }: { family?: FamilyName },
): Promise<void> {
  const { systemClock } = await import('../../../main/system/clock');
  const { connect } = await import('../../../main/receiver/connection');
  const connection = await connect(source, {
    clock: systemClock,
    store: null,
    family,
    forCommands: true,
  });
  connection.receiver.onMark.on(({ kind, text }) => {
    if (kind === 'link') tell(text);
  });
  await connection.receiver.setLine(line, 'pulse').finally(() => connection.close());
  tell(`Pulsed ${line.toUpperCase()} on ${source}.`);
}

export function addPulse(program: Command): void {
  program
    .command('pulse')
    .description('Pulse DTR or RTS, on a board that wires it to ON_OFF or reset.')
    .argument('<source>', 'a serial port, rfc2217://HOST:PORT or sim:')
    .addArgument(new Argument('<line>', 'the line to invert for 100 ms').choices(['dtr', 'rts']))
    .addOption(familyOption())
    .addHelpText('after', examples('firstfix pulse /dev/ttyUSB0 dtr'))
    .action(pulse);
}
