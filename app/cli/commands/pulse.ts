import { systemClock } from '../../../main/system/clock';
import { connect } from '../../../main/receiver/connection';
import type { ControlLines } from '../../../shared/link/status';
import { tell } from '../exit';

export async function pulse(source: string, line: keyof ControlLines): Promise<void> {
  const connection = await connect(source, { clock: systemClock, store: null, forCommands: true });
  await connection.receiver.setLine(line, 'pulse').finally(() => connection.close());
  tell(`Pulsed ${line.toUpperCase()} on ${source}.`);
}
