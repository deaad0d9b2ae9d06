import type { Command } from 'commander';
import { connect, type Connection } from '../../main/receiver/connection';
import { clockFor } from '../../main/receiver/source';
import { openStore, type Store } from '../../main/store/store';
import { keepAwake } from '../../main/system/keep-awake';
import { checkOutput } from '../../main/system/output-file';
import { databaseOption, type ReceiverFlags } from './options';

interface Request extends ReceiverFlags {
  forCommands?: boolean;
  /** For long work, in whose log a sleeping computer would leave a hole. */
  staysAwake?: boolean;
  /** A file to be written afterwards. It is checked before the port is opened. */
  output?: string;
}

/** Opens one receiver, logs it as a session during `work`, and closes it on every way out. */
export async function withConnection<Result>(
  command: Command,
  source: string,
  { baud, family, fast = false, forCommands = true, staysAwake = false, output }: Request,
  work: (connection: Connection, store: Store) => Promise<Result>,
): Promise<Result> {
  const time = clockFor([source], fast);
  const store = openStore(databaseOption(command));
  async function run(): Promise<Result> {
    if (output !== undefined) checkOutput(output, [store.path]);
    const options = { clock: time.clock, store, baud, family, forCommands };
    const connection = await connect(source, options);
    return work(connection, store).finally(() => connection.close());
  }
  const allowSleep = staysAwake && !fast ? keepAwake() : undefined;
  return time.run(run()).finally(() => {
    allowSleep?.();
    store.close();
  });
}
