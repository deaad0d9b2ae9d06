import type { Epoch } from '../../shared/epoch/epoch';
import { FAMILIES } from '../../shared/families/families';
import type { ConsoleLine, MessageCount, TimedMessage } from '../../shared/ipc/views';
import type { Mark } from '../../shared/link/status';
import { decodeFrame } from '../../shared/protocol/catalogue';
import { bytesOf, type Direction, type Frame, type Piece } from '../../shared/protocol/frame';
import { ROLLOVER_DAYS, ROLLOVER_WEEKS } from '../../shared/gnss/time';
import { stateFeed, type Feed } from '../ipc/feed';
import { History } from '../ipc/history';
import { MessageCounts } from './message-counts';

const CONSOLE_LINES = 5000;
const EPOCHS = 1800;
const ERROR_REPORTS = 100;
const STATUS_IDS = new Set(FAMILIES.flatMap(({ health }) => health?.statusIds ?? []));
const ERROR_IDS = new Set(FAMILIES.flatMap(({ health }) => health?.errorId ?? []));

type TimedFrame = readonly [frame: Frame, atMs: number];

const timedMessage = ([frame, atMs]: TimedFrame): TimedMessage => ({ ...decodeFrame(frame), atMs });

/** What the windows see of one receiver, live or replayed. Times count from the session's start. */
export class Monitor {
  addedRollovers = 0;
  counts = new MessageCounts();
  private isHeld = false;
  private readonly lines = new History<ConsoleLine>(CONSOLE_LINES);
  private readonly epochs = new History<Epoch>(EPOCHS);
  private lineCount = 0;
  private readonly latest = new Map<string, TimedFrame>();
  private errors: TimedFrame[] = [];

  addPiece(direction: Direction, piece: Piece, atMs: number): void {
    const { kind } = piece;
    const id = kind === 'rejected' ? piece.reason : piece.id;
    const text = Buffer.from(bytesOf(piece)).toString('latin1');
    const reason = kind === 'rejected' ? piece.reason : undefined;
    this.lines.push({ sequence: this.lineCount++, atMs, direction, kind, id, text, reason });
    this.counts.add(direction, kind, id, text.length, atMs);
    if (kind === 'rejected' || direction === 'in') return;
    if (STATUS_IDS.has(id)) this.latest.set(id, [piece, atMs]);
    if (ERROR_IDS.has(id)) this.errors = [...this.errors.slice(1 - ERROR_REPORTS), [piece, atMs]];
  }

  addMark({ kind, text, atMs }: Mark): void {
    if (kind === 'port' || kind === 'resumed') this.counts.forgetRates();
    this.lines.push({
      sequence: this.lineCount++,
      atMs,
      direction: 'out',
      kind: 'mark',
      id: kind,
      text,
    });
  }

  addEpoch(epoch: Epoch): void {
    this.epochs.push(epoch);
  }

  previewEpoch(epoch: Epoch): void {
    this.epochs.pushDraft(epoch);
  }

  /** For a seek: windows get nothing more until `resend`. */
  clearAndHold(): void {
    this.isHeld = true;
    this.lines.clearAndHold();
    this.epochs.clearAndHold();
    this.counts = new MessageCounts();
    this.latest.clear();
    this.errors = [];
  }

  resend(): void {
    this.isHeld = false;
    this.lines.resend();
    this.epochs.resend();
  }

  /** Moves the dates shown on by this many times 1,024 weeks. */
  showRollovers(count: number): void {
    this.addedRollovers = count;
    this.epochs.resend();
  }

  consoleFeed(): Feed<ConsoleLine> {
    return this.lines.feed(50);
  }

  epochFeed(): Feed<Epoch> {
    return this.epochs.feed(15, (epoch) => this.withRollovers(epoch));
  }

  countFeed(nowMs: () => number): Feed<MessageCount[]> {
    return this.polledFeed(() => this.counts.at(nowMs()), 1000);
  }

  healthFeed(): Feed<{ latest: Record<string, TimedMessage>; errors: TimedMessage[] }> {
    return this.polledFeed(
      () => ({
        latest: Object.fromEntries(
          [...this.latest].map(([id, timed]) => [id, timedMessage(timed)]),
        ),
        errors: this.errors.map(timedMessage),
      }),
      500,
    );
  }

  /** Not read during a seek: rates taken at its target would put all its lead-in into one second. */
  private polledFeed<State>(read: () => State, pollMs: number): Feed<State> {
    const feed = stateFeed(read, { pollMs });
    return { ...feed, take: () => (this.isHeld ? null : feed.take()) };
  }

  private withRollovers(epoch: Epoch): Epoch {
    const { addedRollovers } = this;
    const { utcDay, gpsWeek } = epoch;
    if (addedRollovers === 0) return epoch;
    return {
      ...epoch,
      utcDay: utcDay === null ? null : utcDay + addedRollovers * ROLLOVER_DAYS,
      gpsWeek: gpsWeek === null ? null : gpsWeek + addedRollovers * ROLLOVER_WEEKS,
    };
  }
}
