import { DAY_MS } from '../gnss/time';
import type { EpochBuilder, EpochSink } from './builder';
import { hasPosition, type Epoch } from './epoch';
import { UBX_KINDS_WITH_UTC } from './ubx-builder';

/** NMEA gives the time in hundredths of a second, and UBX in thousandths. */
const SAME_TIME_MS = 10;

/** What an NMEA fix may know that a UBX one does not, depending on the messages switched on. */
const FILLED_FROM_NMEA = [
  'altitudeMslM',
  'speedMps',
  'courseDeg',
  'satellitesUsed',
  'pdop',
  'hdop',
  'vdop',
  'horizontalErrorM',
  'verticalErrorM',
] as const;

/** Null where they cannot be compared: before a fix, or with no UBX message that gives UTC. */
function haveOneTime(nmea: Epoch, ubx: Epoch, isUtcStated: boolean): boolean | null {
  const apartMs = Math.abs((nmea.timeOfDayMs ?? NaN) - (ubx.timeOfDayMs ?? NaN));
  if (Math.min(apartMs, Math.abs(DAY_MS - apartMs)) <= SAME_TIME_MS) return true;
  // UTC that we worked out from GPS time differs from the receiver's until it knows the leap seconds.
  return Number.isNaN(apartMs) || !isUtcStated ? null : false;
}

/** One epoch of two that came side by side. Null if they are of different times. */
function join(nmea: Epoch, ubx: Epoch, isUtcStated: boolean): Epoch | null {
  const isSame = haveOneTime(nmea, ubx, isUtcStated);
  if (isSame === false) return null;
  // Where the two may be an epoch apart, the fix and its arrival time must both come from one.
  const usesUbx = nmea.fixType === null || (isSame === true && ubx.fixType !== null);
  const epoch = { ...(usesUbx ? ubx : nmea), unreadableFields: nmea.unreadableFields };
  if (isSame === true) {
    epoch.atMs = Math.min(nmea.atMs, ubx.atMs);
    epoch.offset = Math.min(nmea.offset, ubx.offset);
    epoch.utcDay ??= nmea.utcDay ?? ubx.utcDay;
    if (hasPosition(epoch)) for (const name of FILLED_FROM_NMEA) epoch[name] ??= nmea[name];
  }
  // NMEA's view is preferred, because it tells the signals apart.
  const sky = nmea.satellitesFresh || (nmea.signal !== null && !ubx.satellitesFresh) ? nmea : ubx;
  epoch.satellites = sky.satellites;
  epoch.satellitesFresh = sky.satellitesFresh;
  epoch.signal = sky.signal;
  return epoch;
}

interface Part {
  epoch: Epoch;
  kinds: number;
}

function joinParts(first: Part, second: Part): Part | null {
  if (first.epoch.protocol === second.epoch.protocol) return null;
  const [nmea, ubx] = first.epoch.protocol === 'nmea' ? [first, second] : [second, first];
  const epoch = join(nmea.epoch, ubx.epoch, (ubx.kinds & UBX_KINDS_WITH_UTC) !== 0);
  return epoch === null ? null : { epoch, kinds: nmea.kinds | ubx.kinds };
}

/**
 * Makes one epoch of what a u-blox sends in both NMEA and UBX, in either order or interleaved.
 * A finished part is held while the other protocol's is still in progress.
 */
export class EpochJoiner {
  /** In the order of the stream. */
  private readonly held: Part[] = [];

  constructor(
    private readonly nmea: EpochBuilder,
    private readonly ubx: EpochBuilder,
    private readonly onEpoch: EpochSink,
  ) {}

  get kinds(): number {
    return this.nmea.kinds | this.ubx.kinds;
  }

  /** Takes what either builder has finished. */
  take(epoch: Epoch, kinds: number): void {
    const { held } = this;
    held.splice(held.findLastIndex((part) => part.epoch.offset < epoch.offset) + 1, 0, {
      epoch,
      kinds,
    });
  }

  /** Hands on what is settled. To be called after each frame that a builder took. */
  settle(): void {
    const { held } = this;
    for (let first = held[0]; first !== undefined; first = held[0]) {
      const other = first.epoch.protocol === 'nmea' ? this.ubx : this.nmea;
      if (held.length === 1 && other.kinds !== 0) return;
      // The other protocol has said nothing for a whole epoch, so its part is over too.
      if (held.length > 1 && held.every(({ epoch }) => epoch.protocol === first.epoch.protocol))
        other.flush();
      const [part = first, next] = held;
      const joined = next === undefined ? null : joinParts(part, next);
      held.splice(0, joined === null ? 1 : 2);
      this.onEpoch((joined ?? part).epoch, (joined ?? part).kinds);
    }
  }

  flush(): void {
    this.nmea.flush();
    this.ubx.flush();
    this.settle();
  }

  /** Null while an earlier epoch is still held. */
  preview(): Epoch | null {
    if (this.held.length > 0) return null;
    const [nmea, ubx] = [this.nmea.preview(), this.ubx.preview()];
    if (nmea === null || ubx === null) return nmea ?? ubx;
    const isUtcStated = (this.ubx.kinds & UBX_KINDS_WITH_UTC) !== 0;
    return join(nmea, ubx, isUtcStated) ?? (nmea.offset < ubx.offset ? nmea : ubx);
  }
}
