import { commandTitle, wireText } from '../../shared/commands/raw';
import type { CommandRecord } from '../../shared/ipc/views';
import type { CommandOutcome } from '../../shared/link/status';
import { Emitter } from '../../shared/base/emitter';
import { stateFeed, type Feed } from '../ipc/feed';

const MAX_RECORDS = 200;

/** The commands that the user sent to one receiver, with their outcomes. */
export class CommandLog {
  private records: CommandRecord[] = [];
  private count = 0;
  private readonly changed = new Emitter();

  async follow(
    bytes: Uint8Array,
    atMs: number,
    pending: Promise<CommandOutcome>,
  ): Promise<CommandOutcome> {
    const record: CommandRecord = {
      sequence: this.count++,
      atMs,
      title: commandTitle(bytes),
      wire: wireText(bytes),
      outcome: null,
    };
    this.records = [...this.records.slice(1 - MAX_RECORDS), record];
    this.changed.emit();
    record.outcome = await pending;
    this.changed.emit();
    return record.outcome;
  }

  feed(): Feed<CommandRecord[]> {
    return stateFeed(() => this.records, { changed: this.changed });
  }
}
