import { signOf } from '../families/families';
import type { Frame } from '../protocol/frame';
import type { EpochBuilder } from './builder';
import type { Epoch, SkyDetail } from './epoch';
import { EpochJoiner } from './joiner';
import { NmeaEpochBuilder } from './nmea-builder';
import { OspEpochBuilder } from './osp-builder';
import { SkyAge } from './sky-age';
import { UbxEpochBuilder } from './ubx-builder';

const EVERY_KIND = 0xffff;

/** Turns frames of any protocol into one fix and one satellite view per epoch. */
export class EpochAssembler {
  private readonly nmea: NmeaEpochBuilder;
  private readonly osp: OspEpochBuilder;
  private readonly ubx: UbxEpochBuilder;
  private active: EpochBuilder;
  /** Set once NMEA and UBX have followed one another. Their epochs then pass through it. */
  private joiner: EpochJoiner | null = null;
  private readonly skyAge = new SkyAge();
  private epochCount = 0;
  private lastKinds = EVERY_KIND;
  /** The fix messages that both of the last two epochs had. */
  private usualKinds = EVERY_KIND;
  private hasNews = false;

  /** An epoch is known to be over, and is handed on, only when the next one begins. */
  constructor(
    private readonly onEpoch: (epoch: Epoch) => void,
    skyDetail: SkyDetail = 'satellites',
  ) {
    const take = this.take.bind(this);
    const takePart = (epoch: Epoch, kinds: number): void =>
      this.joiner === null ? this.take(epoch, kinds) : this.joiner.take(epoch, kinds);
    this.active = this.nmea = new NmeaEpochBuilder(takePart, skyDetail);
    this.ubx = new UbxEpochBuilder(takePart, skyDetail);
    this.osp = new OspEpochBuilder(take, skyDetail);
  }

  push(frame: Frame): void {
    if (frame.quoted) return;
    const builder = frame.kind === 'nmea' ? this.nmea : frame.kind === 'osp' ? this.osp : this.ubx;
    if (builder.takes(frame)) {
      if (builder !== this.active) this.turnTo(builder);
      builder.push(frame);
      this.joiner?.settle();
      this.hasNews = true;
      return;
    }
    const sign = signOf(frame)?.kind;
    // Over OSP, waking from power saving is no restart, and a restart has a message of its own.
    if (sign === 'restarted' || (sign === 'awake' && builder === this.nmea)) {
      this.flush();
      builder.forgetSky();
    }
  }

  /**
   * Ends the epoch in progress: at the end of the input, a gap or a long silence. What was learnt
   * of the receiver's cycle is kept.
   */
  readonly flush = (): void => {
    this.current.flush();
  };

  /**
   * The epoch in progress, for a live view that cannot wait for the next one. Null if nothing has
   * changed, or if messages that usually come are still missing and the line is not yet idle.
   */
  preview(isLineIdle = false): Epoch | null {
    if (!this.hasNews) return null;
    if (!isLineIdle && (this.current.kinds & this.usualKinds) !== this.usualKinds) return null;
    this.hasNews = false;
    const epoch = this.current.preview();
    if (epoch === null) return null;
    epoch.index = this.epochCount;
    this.skyAge.dropIfStale(epoch);
    return epoch;
  }

  private get current(): Pick<EpochBuilder, 'kinds' | 'preview' | 'flush'> {
    return this.active === this.osp ? this.osp : (this.joiner ?? this.active);
  }

  /** A SiRF port speaks one protocol at a time, but a u-blox mixes NMEA and UBX in one epoch. */
  private turnTo(builder: EpochBuilder): void {
    if (builder === this.osp || this.active === this.osp) this.flush();
    else if (this.active.kinds !== 0)
      this.joiner ??= new EpochJoiner(this.nmea, this.ubx, this.take.bind(this));
    this.active = builder;
  }

  private take(epoch: Epoch, kinds: number): void {
    epoch.index = this.epochCount++;
    this.usualKinds = this.lastKinds & kinds;
    this.lastKinds = kinds;
    this.hasNews = false;
    this.skyAge.advance(epoch);
    this.onEpoch(epoch);
  }
}
