import { Emitter } from '../../shared/base/emitter';
import type { Random } from '../../shared/base/random';
import type { StartKind } from '../../shared/protocol/definition';
import type { CancelTimer, Clock } from '../system/clock';
import type { ReceiverState } from './command';
import {
  factoryConfiguration,
  initialConfiguration,
  intervalMsOf,
  POWER_SAVING_MS,
  type Configuration,
} from './configuration';
import type { Dialect } from './dialects/dialect';
import { happens, randomStream } from './dice';
import { Navigator, type Aiding, type Start } from './navigator';
import { USUAL_BOOT_MS, type SimulatorSettings } from './settings';
import { coasting, type Solution } from './solution';
import { Transmitter } from './transmitter';
import type { StartCause, StartRecord } from './truth';

/** The first epoch comes this long after the boot, or up to a period later, unless the fix is sooner. */
const FIRST_EPOCH_MS = 600;
/** The shortest gap, in periods, as the epochs move onto the whole second. */
const SHORTEST_GAP = 0.4;
/** A receiver whose port is this far behind skips an epoch. */
const MAX_BACKLOG_MS = 1000;

export interface Restart {
  asked: StartKind;
  cause: StartCause;
  aiding?: Aiding;
  /** The whole chip restarts, as it does at power-up. */
  reboots?: boolean;
  bootS?: number;
  /** Follows the start-up messages. */
  afterBoot?: readonly Uint8Array[];
}

interface Run {
  start: Start;
  record: StartRecord;
  bootedAtMs: number;
  /** By the receiver's own count. */
  ownTtffMs: number | null;
  epochCount: number;
  /** The last fix, or else the moment of waking. */
  searchingSinceMs: number;
  solution: Solution;
  /** An old fix, which is sent for a while when there is no new one. */
  repeats: { solution: Solution; untilMs: number } | null;
  restartsAtMs: number;
}

/** The receiver's main loop: booting, sending epochs and sleeping. Times count from first power. */
export class Firmware {
  readonly transmitter: Transmitter;
  readonly starts: StartRecord[] = [];
  readonly onStart = new Emitter<StartRecord>();
  configuration: Configuration;
  readonly flash: { saved: Configuration };
  private readonly navigator: Navigator;
  private readonly faults: Random;
  private readonly originMs: number;
  private run: Run | null = null;
  private lastFixed: Solution | null = null;
  private listening = { fromMs: Infinity, untilMs: Infinity };
  private cancelTimer: CancelTimer | null = null;

  constructor(
    private readonly settings: SimulatorSettings,
    private readonly dialect: Dialect,
    private readonly clock: Clock,
  ) {
    this.transmitter = new Transmitter(settings, clock);
    this.faults = randomStream(settings.seed, 'crashes');
    this.originMs = clock.monotonicMs();
    this.configuration = initialConfiguration(settings, dialect.factory);
    dialect.prepare?.(this.configuration, settings);
    this.flash = { saved: structuredClone(this.configuration) };
    this.navigator = new Navigator(settings, clock.unixMs(), () => this.nowMs);
  }

  /** Null when a command would be lost: booting, asleep or halted. */
  get stateIfListening(): ReceiverState | null {
    const { run, nowMs, listening } = this;
    return run && nowMs >= listening.fromMs && nowMs < listening.untilMs ? this.stateOf(run) : null;
  }

  factoryConfiguration(): Configuration {
    return factoryConfiguration(this.settings, this.dialect.factory);
  }

  get isRunning(): boolean {
    return this.run !== null;
  }

  send(messages: readonly Uint8Array[]): number {
    return this.transmitter.send(messages, this.configuration.port.baud);
  }

  restart(restart: Restart): StartRecord {
    const { asked, cause, aiding, afterBoot = [], reboots = cause === 'power' } = restart;
    const { configuration, navigator, settings } = this;
    const atMs = this.starts.length === 0 && this.nowMs < USUAL_BOOT_MS ? 0 : this.nowMs;
    configuration.isStopped = false;
    const bootS = restart.bootS ?? (cause === 'power' ? settings.powerBoot : null) ?? settings.boot;
    const bootMs = Math.round(bootS * 1000);
    const old = settings.oldFix > 0 ? this.lastFixed : null;
    const oldUntilMs = bootMs + Math.max(FIRST_EPOCH_MS, Math.round(settings.oldFix * 1000));
    // An old fix that ran straight into the new one could be told from it by no host.
    const minTtffMs = old === null ? 0 : oldUntilMs + this.periodMs;
    const start = navigator.restart({ asked, atMs, bootMs, minTtffMs, aiding }, configuration);
    const record = this.newRecord(start, cause);
    const run = {
      start,
      record,
      bootedAtMs: atMs + bootMs,
      ownTtffMs: null,
      epochCount: 0,
      searchingSinceMs: atMs,
      solution: navigator.solve(start, atMs, configuration),
      repeats: old && { solution: old, untilMs: atMs + oldUntilMs },
      restartsAtMs: cause === 'reset' ? atMs + this.drawSecondRestartMs(start, bootMs) : Infinity,
    };
    this.run = run;
    this.listening = { fromMs: atMs + bootMs, untilMs: Infinity };
    this.at(atMs + bootMs, () => {
      const startUp = this.announces(asked) ? this.dialect.startUp(this.stateOf(run), reboots) : [];
      this.send([...startUp, ...afterBoot]);
      // The epochs are laid so that one falls on the fix, which keeps the mean at what was asked.
      const { ttffMs } = start;
      const earliestMs = bootMs + FIRST_EPOCH_MS;
      const phaseMs = Number.isFinite(ttffMs) ? (ttffMs - earliestMs) % this.periodMs : 500;
      this.epochAt(run, atMs + Math.min(ttffMs, earliestMs + phaseMs));
    });
    this.onStart.emit(record);
    return record;
  }

  setSignal(signalDbHz: number): void {
    const { run, navigator, settings, nowMs } = this;
    const before = navigator.signalDbHz;
    const crosses = (limit: number): boolean => before >= limit !== signalDbHz >= limit;
    navigator.signalDbHz = signalDbHz;
    if (run === null) return;
    const isTrackable = signalDbHz >= settings.trackingLimit;
    if (crosses(settings.trackingLimit) && isTrackable) {
      run.start = navigator.searchAgain(nowMs, this.configuration);
      run.record = this.newRecord(run.start, 'signal');
    } else if (crosses(settings.trackingLimit) && run.solution.fix !== null) {
      const solution = coasting(run.solution, settings.coastMarked);
      run.repeats = { solution, untilMs: nowMs + settings.coast * 1000 };
    } else if (crosses(settings.acquisitionLimit) && run.record.ttffMs === null) {
      run.start = navigator.searchAgain(nowMs, this.configuration);
    }
  }

  useGivenEphemerides(): void {
    const { run, navigator, nowMs } = this;
    if (run === null || !navigator.adoptEphemerides(nowMs)) return;
    run.start = navigator.searchAgain(nowMs, this.configuration);
  }

  /** As when the power goes with no backup supply. */
  loseMemory(): void {
    this.navigator.forget('cold', this.nowMs);
    this.lastFixed = null;
  }

  /** Sends one more epoch, as if it had been waiting in a buffer. */
  sendStaleEpoch(): void {
    if (this.run === null) return;
    const solution = this.navigator.solve(this.run.start, this.nowMs, this.configuration);
    this.send(
      this.dialect.epoch(this.stateOf(this.run, solution), { count: 1, isFirstFix: false }),
    );
  }

  wake(): void {
    this.restart({ asked: 'hot', cause: 'wake' });
  }

  hibernate(): void {
    this.sendSleepNotice(false);
    this.halt();
  }

  halt(): void {
    this.cancelTimer?.();
    this.run = null;
  }

  private get nowMs(): number {
    return Math.round(this.clock.monotonicMs() - this.originMs);
  }

  private get periodMs(): number {
    return intervalMsOf(this.configuration);
  }

  private newRecord({ kind }: Start, cause: StartCause): StartRecord {
    const atMs = this.clock.monotonicMs();
    const record = { start: kind, cause, atMs, ttffMs: null, restartedAgain: false };
    this.starts.push(record);
    return record;
  }

  private at(atMs: number, action: () => void): void {
    this.cancelTimer?.();
    this.cancelTimer = this.clock.after(this.originMs + atMs - this.clock.monotonicMs(), action);
  }

  private stateOf(run: Run, solution = run.solution): ReceiverState {
    const { settings, configuration, flash } = this;
    const elapsedMs = Math.max(0, this.nowMs - run.bootedAtMs);
    return {
      settings,
      configuration,
      solution,
      orbits: this.navigator.orbits,
      flash,
      factoryConfiguration: () => this.factoryConfiguration(),
      start: { kind: run.start.kind, elapsedMs, ttffMs: run.ownTtffMs },
    };
  }

  private sendSleepNotice(isAwake: boolean): void {
    const notice = this.run && this.dialect.sleepNotice?.(isAwake, this.stateOf(this.run));
    if (notice) this.send([notice]);
  }

  private announces(asked: StartKind): boolean {
    const { okToSend } = this.settings;
    const isQuiet = okToSend === 'never' || (okToSend === 'not-hot' && asked === 'hot');
    // A host that was told of a sleep must be told of the waking.
    return !isQuiet || this.configuration.power.kind !== 'full';
  }

  /** From the reset; Infinity for a start that runs through. */
  private drawSecondRestartMs({ ttffMs }: Start, bootMs: number): number {
    if (!happens(this.settings.secondRestart, this.faults)) return Infinity;
    return Math.round(bootMs + (ttffMs - bootMs) * this.faults.uniform(0.2, 0.8));
  }

  private epochAt(run: Run, atMs: number): void {
    if (atMs >= run.restartsAtMs) {
      this.at(run.restartsAtMs, () => {
        run.record.restartedAgain = true;
        this.restart({ asked: run.start.kind, cause: 'itself' });
      });
      return;
    }
    this.at(atMs, () => {
      run.solution = this.navigator.solve(run.start, atMs, this.configuration);
      const isSent = !this.configuration.isStopped && this.transmitter.backlogMs < MAX_BACKLOG_MS;
      if (isSent) this.sendEpoch(run, atMs);
      this.planNextEpoch(run, atMs);
    });
  }

  private sendEpoch(run: Run, atMs: number): void {
    const { solution, record, repeats } = run;
    const has3dFix = solution.fix?.kind === '3d';
    const isFirstFix = has3dFix && run.ownTtffMs === null;
    if (isFirstFix) run.ownTtffMs = Math.max(0, atMs - run.bootedAtMs);
    if (has3dFix) this.lastFixed = solution;
    const shown =
      repeats !== null && atMs < repeats.untilMs && !has3dFix
        ? { ...repeats.solution, time: this.navigator.timeAt(atMs) }
        : solution;
    const output = { count: run.epochCount++, isFirstFix };
    const arrivalMs = this.send(this.dialect.epoch(this.stateOf(run, shown), output));
    if (has3dFix) record.ttffMs ??= arrivalMs - record.atMs;
  }

  private planNextEpoch(run: Run, atMs: number): void {
    const { periodMs } = this;
    const { power } = this.configuration;
    const hasFix = run.solution.fix !== null && run.record.ttffMs !== null;
    if (hasFix) run.searchingSinceMs = atMs;
    if (power.kind === 'pushToFix' && hasFix) {
      this.sleepUntil(atMs + POWER_SAVING_MS.pushToFix, () => this.wake());
    } else if (power.kind === 'trickle' && hasFix) {
      const nextMs = Math.round(atMs / 1000) * 1000 + power.intervalMs;
      this.sleepUntil(nextMs - power.onTimeMs, () => {
        this.listening = { fromMs: 0, untilMs: Infinity };
        this.sendSleepNotice(true);
        this.epochAt(run, nextMs);
      });
    } else if (power.kind !== 'full' && atMs - run.searchingSinceMs >= POWER_SAVING_MS.maxSearch) {
      this.sleepUntil(atMs + POWER_SAVING_MS.maxOff, () => this.wake());
    } else if (run.record.ttffMs === null) {
      this.epochAt(run, atMs + periodMs);
    } else {
      this.epochAt(run, Math.ceil(atMs / periodMs + SHORTEST_GAP) * periodMs);
    }
  }

  private sleepUntil(wakeMs: number, wake: () => void): void {
    this.sendSleepNotice(false);
    this.listening.untilMs = this.nowMs + this.transmitter.backlogMs;
    this.at(wakeMs, wake);
  }
}
