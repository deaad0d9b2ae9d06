import { InputError } from '../../shared/base/errors';
import type { FamilyName } from '../../shared/families/names';
import type { ReceiverView } from '../../shared/ipc/views';
import { Emitter } from '../../shared/base/emitter';
import { systemClock } from '../system/clock';
import { connect } from '../receiver/connection';
import type { Database } from './database';
import type { Host } from './host';
import { LiveReceiver } from './live-receiver';
import type { OpenReceiver } from './open-receiver';
import { Replay } from './replay';
import type { StoredOverviews } from './stored-overviews';

/** Everything that is open, by the ids that windows use. */
export class Receivers {
  readonly changed = new Emitter();
  private readonly open = new Map<number, OpenReceiver>();
  private lastId = 0;

  constructor(
    private readonly database: Database,
    private readonly overviews: StoredOverviews,
    private readonly host: Host,
  ) {}

  views(): ReceiverView[] {
    return [...this.open].map(([id, receiver]) => ({ id, ...receiver.view() }));
  }

  allLive(): Map<number, LiveReceiver> {
    return new Map(
      [...this.open].filter(
        (entry): entry is [number, LiveReceiver] => entry[1] instanceof LiveReceiver,
      ),
    );
  }

  any(id: number): OpenReceiver {
    const receiver = this.open.get(id);
    if (receiver === undefined) throw new InputError('That receiver is no longer open.');
    return receiver;
  }

  live(id: number): LiveReceiver {
    const receiver = this.any(id);
    if (receiver instanceof LiveReceiver) return receiver;
    throw new InputError(`${receiver.name} is a replay, and cannot take commands.`);
  }

  replay(id: number): Replay {
    const receiver = this.any(id);
    if (receiver instanceof Replay) return receiver;
    throw new InputError(`${receiver.name} is live. Open its session to replay it.`);
  }

  async openLive(source: string, baud?: number, family?: FamilyName): Promise<number> {
    for (const { connection } of this.allLive().values()) {
      const { kind, name } = connection.receiver.transport;
      if (kind === 'serial' && name === source) throw new InputError(`${source} is already open.`);
    }
    const { store, problem } = this.database;
    const connection = await connect(source, { clock: systemClock, store, baud, family });
    const live = new LiveReceiver(connection, problem, () => this.changed.emit());
    // A sleeping computer would leave a hole in an overnight log.
    const letSleep = connection.simulated ? null : this.host.keepAwake();
    connection.receiver.onStatus.on(() => {
      if (connection.receiver.status.state === 'closed') letSleep?.();
    });
    connection.receiver.onMark.on(({ kind, text }) => {
      if (kind !== 'reset') this.host.log(`${source}: ${kind}: ${text}`);
    });
    this.database.changed.emit();
    return this.add(live);
  }

  /** A session that is already being replayed moves there, and is not opened twice. */
  async openReplay(sessionId: number, atMs?: number): Promise<number> {
    this.flushRecordings();
    const control = { seekToMs: atMs ?? 0, playing: atMs === undefined };
    const [id] = this.replaysOf(sessionId);
    if (id !== undefined)
      return this.replay(id)
        .control(control)
        .then(() => id);
    const overviewFeed = (): ReturnType<StoredOverviews['feed']> => this.overviews.feed(sessionId);
    const replay = new Replay(this.database.require(), sessionId, overviewFeed, () =>
      this.changed.emit(),
    );
    await replay.control(control);
    return this.add(replay);
  }

  /** So that whatever reads the database next finds all that has arrived. */
  flushRecordings(): void {
    for (const { connection } of this.allLive().values()) connection.recording?.flush();
  }

  correctRollover(id: number, enabled: boolean): void {
    const receiver = this.any(id);
    receiver.monitor.showRollovers(enabled ? receiver.view().link.rolloversBehind : 0);
    this.changed.emit();
  }

  rename(id: number, name: string): void {
    this.flushRecordings();
    const receiver = this.any(id);
    receiver.name = name;
    this.changed.emit();
    const { sessionId } = receiver;
    if (sessionId === null) return;
    this.database.require().sessions.update(sessionId, { name });
    this.showSessionName(sessionId, name);
    this.database.changed.emit();
  }

  showSessionName(sessionId: number, name: string): void {
    for (const receiver of this.open.values())
      if (receiver.sessionId === sessionId) receiver.name = name;
    this.changed.emit();
  }

  async close(id: number): Promise<void> {
    const receiver = this.any(id);
    this.open.delete(id);
    this.changed.emit();
    await receiver.close();
    this.database.changed.emit();
  }

  async closeReplaysOf(sessionId: number): Promise<void> {
    await Promise.all(this.replaysOf(sessionId).map((id) => this.close(id)));
  }

  async closeAll(): Promise<void> {
    await Promise.allSettled([...this.open.keys()].map((id) => this.close(id)));
  }

  private replaysOf(sessionId: number): number[] {
    return [...this.open]
      .filter(([, each]) => each instanceof Replay && each.sessionId === sessionId)
      .map(([id]) => id);
  }

  private add(receiver: OpenReceiver): number {
    this.open.set(++this.lastId, receiver);
    this.changed.emit();
    return this.lastId;
  }
}
