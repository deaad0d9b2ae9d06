import { Emitter } from '../../shared/base/emitter';
import { InputError } from '../../shared/base/errors';
import type { Mark } from '../../shared/link/status';
import { stateFeed, type Feed } from '../ipc/feed';
import type { Database } from './database';
import { LiveReceiver } from './live-receiver';
import type { OpenReceiver } from './open-receiver';

/** The moments that the user has marked in one session. */
class Markers {
  private readonly byTime: Map<number, Mark>;
  private readonly changed = new Emitter();

  /** `keep` stores a marker. One with the time of an earlier one takes its place. */
  constructor(
    stored: readonly Mark[],
    private readonly keep: (marker: Mark) => void,
  ) {
    const markers = stored.filter(({ kind }) => kind === 'marker');
    this.byTime = new Map(markers.map((marker) => [marker.atMs, marker]));
  }

  /** Gives the marker that is there already, if there is one. */
  add(nowMs: number): Mark {
    const atMs = Math.floor(nowMs);
    return this.byTime.get(atMs) ?? this.put(atMs, `Marker ${this.byTime.size + 1}`);
  }

  setNote(atMs: number, text: string): void {
    const marker = this.byTime.get(atMs);
    if (marker === undefined) throw new InputError('There is no marker at that time.');
    if (marker.text !== text) this.put(atMs, text);
  }

  feed(): Feed<Mark[]> {
    return stateFeed(() => [...this.byTime.values()], { changed: this.changed });
  }

  private put(atMs: number, text: string): Mark {
    const marker: Mark = { kind: 'marker', atMs, text };
    this.keep(marker);
    this.byTime.set(atMs, marker);
    this.changed.emit();
    return marker;
  }
}

function openMarkers(receiver: OpenReceiver, database: Database): Markers {
  const { sessionId, monitor } = receiver;
  const isStored = sessionId !== null && !(receiver instanceof LiveReceiver);
  return new Markers(isStored ? database.require().sessions.marks(sessionId) : [], (marker) => {
    const recording = receiver instanceof LiveReceiver ? receiver.connection.recording : null;
    if (isStored) database.require().sessions.addMark(sessionId, marker);
    else if (recording) recording.mark(marker);
    else throw new InputError(`${receiver.name} is not being recorded, so it takes no marker.`);
    monitor.addMark(marker);
  });
}

const opened = new WeakMap<OpenReceiver, Markers>();

/** They last as long as the receiver is open. */
export function markersOf(receiver: OpenReceiver, database: Database): Markers {
  const markers = opened.get(receiver) ?? openMarkers(receiver, database);
  opened.set(receiver, markers);
  return markers;
}
