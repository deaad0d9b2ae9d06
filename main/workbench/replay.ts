import { setImmediate as nextTurn } from 'node:timers/promises';
import { messageOf } from '../../shared/base/errors';
import type { Overview, ReceiverView } from '../../shared/ipc/views';
import type { SessionInfo } from '../../shared/link/session';
import { rolloversBehind } from '../../shared/gnss/time';
import type { Feed } from '../ipc/feed';
import type { Store } from '../store/store';
import { CommandLog } from './command-log';
import { Monitor } from './monitor';
import type { OpenReceiver } from './open-receiver';
import { Playhead } from './playhead';

const TICK_MS = 25;
/** The longest that a replay may keep a live port waiting. */
const SLICE_MS = 3;
/** Replay waits this long at a gap in the session, then skips the rest of it. */
const GAP_SHOWN_MS = 1000;
/** A seek plays this much of the past at once, so that the charts are not empty. */
const LEAD_IN = { maxMs: 900_000, maxBytes: 400_000 };

export interface ReplayControl {
  playing?: boolean;
  speed?: number;
  seekToMs?: number;
  step?: boolean;
}

/** Plays a stored session to the windows. */
export class Replay implements OpenReceiver {
  name: string;
  nowMs = 0;
  readonly monitor = new Monitor();
  readonly commands = new CommandLog();
  private session: SessionInfo;
  private playhead: Playhead | null = null;
  /** A version is told once, so it is kept across seeks. */
  private earlierFirmware: Playhead['firmware'] = null;
  private isPlaying = false;
  private speed = 1;
  private problem: string | null = null;
  /** Counts the changes of course, so that work for an earlier one knows to stop. */
  private course = 0;

  constructor(
    private readonly store: Store,
    readonly sessionId: number,
    readonly overviewFeed: () => Feed<Overview>,
    private readonly onChange: () => void,
  ) {
    this.session = store.sessions.get(sessionId);
    this.name = this.session.name;
  }

  view(): Omit<ReceiverView, 'id'> {
    const { session, playhead } = this;
    return {
      name: this.name,
      sourceKind: session.sourceKind,
      simulated: session.simulated,
      sessionId: session.id,
      clock: session.clock,
      startedAtUnixMs: Date.parse(session.startedAt),
      nowMs: this.nowMs,
      can: { write: false, changeBaud: false, controlLines: false },
      reservedFor: null,
      link: {
        state: 'connected',
        protocol: playhead?.protocol ?? null,
        baud: null,
        problem: this.problem,
        bytesPerSecond: playhead?.load.perSecond(this.nowMs) ?? 0,
        ...(playhead?.heard ?? { bytesReceived: 0, frameCount: 0, rejectedCount: 0 }),
        lines: null,
        family: playhead?.identity.family ?? null,
        isFamilySure: playhead?.identity.isSure ?? false,
        firmware: this.firmware,
        cgeeEnabled: null,
        rolloversBehind: this.rolloversBehind,
      },
      recording: { state: 'off', problem: null },
      replay: {
        playing: this.isPlaying,
        speed: this.speed,
        durationMs: session.durationMs,
        heardFromMs: playhead?.fromMs ?? 0,
      },
      rolloverCorrected: this.monitor.addedRollovers > 0,
    };
  }

  async control({ playing, speed, seekToMs, step = false }: ReplayControl): Promise<void> {
    const course = ++this.course;
    this.speed = speed ?? this.speed;
    this.isPlaying = !step && (playing ?? this.isPlaying);
    const startsOver = playing === true && this.playhead?.nextAtMs === null;
    const targetMs = seekToMs ?? (startsOver ? 0 : this.playhead === null ? this.nowMs : null);
    try {
      if (targetMs !== null) await this.seek(targetMs, course);
      if (step) await this.step(course);
    } catch (error) {
      // The windows must not go on showing the old place under the new time.
      this.isPlaying = false;
      this.monitor.resend();
      throw error;
    }
    if (course === this.course && this.isPlaying) void this.play(course);
    this.onChange();
  }

  close(): Promise<void> {
    this.course++;
    return Promise.resolve();
  }

  private get firmware(): string | null {
    const known = this.playhead?.firmware ?? this.earlierFirmware;
    return known !== null && known.atMs <= this.nowMs ? known.text : null;
  }

  /** Against the day of recording, which only a live link's session knows. */
  private get rolloversBehind(): number {
    const { sourceKind, startedAt } = this.session;
    const { utcDay = null, atMs = 0 } = this.playhead?.lastFix ?? {};
    if (sourceKind === 'log' || utcDay === null) return 0;
    return rolloversBehind(utcDay, Date.parse(startedAt) + atMs);
  }

  private async seek(targetMs: number, course: number): Promise<void> {
    const { sessions } = this.store;
    const { id, durationMs, bytesReceived } = (this.session = sessions.get(this.sessionId));
    const leadInMs = Math.min(
      LEAD_IN.maxMs,
      (LEAD_IN.maxBytes * durationMs) / Math.max(1, bytesReceived),
    );
    this.nowMs = Math.min(targetMs, durationMs);
    this.earlierFirmware = this.playhead?.firmware ?? this.earlierFirmware;
    this.playhead = null;
    this.problem = null;
    const fromMs = Math.max(0, Math.floor(this.nowMs - leadInMs));
    this.monitor.clearAndHold();
    const playhead = new Playhead(
      sessions.read(id, { fromMs }),
      sessions.marks(id),
      fromMs,
      this.monitor,
    );
    const untilMs = this.nowMs >= durationMs ? Infinity : this.nowMs;
    await this.playWhile(playhead, (nextAtMs) => nextAtMs <= untilMs, course);
    if (course !== this.course) return;
    this.playhead = playhead;
    this.monitor.resend();
  }

  private async step(course: number): Promise<void> {
    const { playhead } = this;
    if (playhead === null) return;
    const before = playhead.shownEpochIndex;
    await this.playWhile(
      playhead,
      (nextAtMs) => {
        if (playhead.shownEpochIndex !== before) return false;
        this.nowMs = nextAtMs;
        return true;
      },
      course,
    );
  }

  private async play(course: number): Promise<void> {
    const { playhead } = this;
    let lastTickMs = performance.now();
    try {
      while (playhead !== null && playhead.nextAtMs !== null) {
        await new Promise((resolve) => setTimeout(resolve, TICK_MS));
        // If the machine cannot keep the speed up, the replay slows down and does not jump.
        const elapsedMs = Math.min(performance.now() - lastTickMs, 10 * TICK_MS);
        const skipsGap = this.nowMs >= (playhead.gapAtMs ?? Infinity) + GAP_SHOWN_MS;
        const untilMs = Math.max(
          this.nowMs + elapsedMs * this.speed,
          skipsGap ? playhead.nextAtMs : 0,
        );
        lastTickMs = performance.now();
        await this.playWhile(playhead, (nextAtMs) => nextAtMs <= untilMs, course);
        if (course !== this.course) return;
        this.nowMs = untilMs;
      }
      this.nowMs = this.session.durationMs;
    } catch (error) {
      this.problem = messageOf(error);
    }
    this.isPlaying = false;
    this.onChange();
  }

  private async playWhile(
    playhead: Playhead,
    isDue: (nextAtMs: number) => boolean,
    course: number,
  ): Promise<void> {
    let sliceEndMs = performance.now() + SLICE_MS;
    while (course === this.course && playhead.nextAtMs !== null && isDue(playhead.nextAtMs)) {
      playhead.playNext();
      if (performance.now() < sliceEndMs) continue;
      await nextTurn();
      sliceEndMs = performance.now() + SLICE_MS;
    }
  }
}
