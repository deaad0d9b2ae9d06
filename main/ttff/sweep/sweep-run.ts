import { Emitter } from '../../../shared/base/emitter';
import { BenchError, CancelledError, messageOf } from '../../../shared/base/errors';
import { VERSION } from '../../../shared/base/version';
import { levelsDbOf, type SweepPlan } from '../../../shared/ttff/sweep/plan';
import type { Level, Sweep, SweepProgress } from '../../../shared/ttff/sweep/sweep';
import type { Attenuator } from '../../bench/instrument';
import { openAttenuator } from '../../bench/open';
import type { AttenuatorSpec } from '../../bench/spec';
import type { Connection } from '../../receiver/connection';
import { ReceiverSetup } from '../receiver-setup';
import { ReceiverUnderTest } from '../receiver-under-test';
import { AcquisitionSweep } from './acquisition';
import { Stage, type Method } from './stage';
import type { SweepStore } from './sweep-store';
import { TrackingSweep } from './tracking';

/** A sweep under way. It owns the attenuator, and restores it on every way out. */
export class SweepRun {
  /** A level has passed or failed. */
  readonly onLevel = new Emitter<Level>();
  /** Never rejects: the sweep ends in a state that says what became of it. */
  readonly finished: Promise<Sweep>;
  /** Why the last write failed. */
  storageProblem: string | null = null;
  private readonly method: Method;
  private readonly stopping = new AbortController();

  constructor(
    readonly sweep: Sweep,
    private readonly connection: Connection,
    private readonly underTest: ReceiverUnderTest,
    private readonly attenuator: Attenuator,
    private readonly sweeps: SweepStore,
  ) {
    const stage = new Stage(sweep, connection, underTest, attenuator, (finished) => {
      if (finished !== null) this.onLevel.emit(finished);
      return this.save();
    });
    this.method = new (sweep.plan.test === 'tracking' ? TrackingSweep : AcquisitionSweep)(stage);
    this.finished = this.run();
  }

  /** Null once it has ended. */
  get progress(): SweepProgress | null {
    const { id, state, plan, levels } = this.sweep;
    if (state !== 'running') return null;
    return {
      sweepId: id,
      phase: this.method.phase,
      level: Math.max(1, levels.length),
      levelCount: levelsDbOf(plan).length,
      attenuationDb: levels.at(-1)?.attenuationDb ?? plan.fromDb,
      remainingMs: Math.round(this.method.remainingMs()),
    };
  }

  stop(): void {
    this.stopping.abort();
  }

  private async run(): Promise<Sweep> {
    const { sweep, underTest } = this;
    let state: Sweep['state'] = 'complete';
    const problems = [];
    try {
      await this.method.run(this.stopping.signal);
    } catch (error) {
      state = error instanceof CancelledError ? 'stopped' : 'interrupted';
      if (state === 'interrupted') problems.push(messageOf(error));
    }
    underTest.release();
    await this.attenuator.close().catch((error: unknown) => problems.push(messageOf(error)));
    const endedAt = new Date(underTest.clock.unixMs()).toISOString();
    Object.assign(sweep, { state, endedAt, problem: problems.join(' ') || null });
    await this.save();
    return sweep;
  }

  private async save(): Promise<void> {
    const { sweep, connection } = this;
    sweep.sessionId = connection.recording?.sessionId ?? null;
    sweep.simulated ||= connection.receiver.isSimulated;
    this.storageProblem = await this.underTest.clock
      .during(this.sweeps.save(sweep))
      .then(() => null, messageOf);
  }
}

interface SweepOptions {
  sweeps: SweepStore;
  /** Null takes the simulator's own. */
  attenuator: AttenuatorSpec | null;
  /** Cancels the preparation, or stops the run. */
  signal: AbortSignal;
}

function checkRange(plan: SweepPlan, { name, maxDb }: Attenuator): void {
  const lastDb = levelsDbOf(plan).at(-1) ?? 0;
  if (maxDb === null || lastDb <= maxDb) return;
  throw new BenchError(
    `The attenuator ${name} cannot be set to ${lastDb} dB. Its range is 0 to ${maxDb} dB.`,
  );
}

/** Stores nothing until the attenuator and the receiver have both answered. */
export async function startSweep(
  connection: Connection,
  plan: SweepPlan,
  options: SweepOptions,
): Promise<SweepRun> {
  const { sweeps, signal } = options;
  const { receiver } = connection;
  const { clock } = receiver;
  const attenuator = await openAttenuator(options.attenuator, [receiver], clock);
  const underTest = new ReceiverUnderTest(receiver);
  try {
    checkRange(plan, attenuator);
    await receiver.whenReady(signal);
    await new ReceiverSetup(underTest).getToKnow(signal);
    const sweep: Omit<Sweep, 'id'> = {
      state: 'running',
      startedAt: new Date(clock.unixMs()).toISOString(),
      sessionId: connection.recording?.sessionId ?? null,
      // A simulator has a seed of its own, and that alone should repeat a sweep.
      plan: { ...plan, seed: plan.seed ?? (connection.simulated ? 1 : null) },
      source: receiver.transport.name,
      simulated: receiver.isSimulated,
      firmware: underTest.firmware,
      cgeeEnabled: receiver.status.cgeeEnabled,
      attenuator: attenuator.name,
      attenuatorReadsBack: attenuator.readsBack,
      toolVersion: VERSION,
      endedAt: null,
      problem: null,
      levels: [],
    };
    const id = await clock.during(sweeps.create(sweep));
    const run = new SweepRun({ id, ...sweep }, connection, underTest, attenuator, sweeps);
    if (signal.aborted) run.stop();
    signal.addEventListener('abort', () => run.stop());
    return run;
  } catch (error) {
    underTest.release();
    await attenuator.close();
    throw error;
  }
}
