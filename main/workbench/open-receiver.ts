import type { Overview, ReceiverView } from '../../shared/ipc/views';
import type { Feed } from '../ipc/feed';
import type { CommandLog } from './command-log';
import type { Monitor } from './monitor';

/** What a window can follow: a live link, or a stored session being replayed. */
export interface OpenReceiver {
  name: string;
  readonly sessionId: number | null;
  readonly nowMs: number;
  readonly monitor: Monitor;
  readonly commands: CommandLog;
  view(): Omit<ReceiverView, 'id'>;
  overviewFeed(): Feed<Overview>;
  close(): Promise<void>;
}
