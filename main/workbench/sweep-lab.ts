import { InputError } from '../../shared/base/errors';
import type { LiveSweep } from '../../shared/ipc/bench-contract';
import type { SweepPlan } from '../../shared/ttff/sweep/plan';
import type { BenchWiring } from '../ttff/campaign-bench';
import { startSweep, type SweepRun } from '../ttff/sweep/sweep-run';
import { SweepStore } from '../ttff/sweep/sweep-store';
import { Lab } from './lab';

/** The sensitivity sweeps that this program runs. */
export class SweepLab extends Lab<SweepStore> {
  /** Each run with its receiver's id. */
  private readonly runs = new Map<SweepRun, number>();

  get sweeps(): SweepStore {
    return this.stored(SweepStore);
  }

  live(): LiveSweep[] {
    return [...this.runs].flatMap(([{ progress }, receiverId]) =>
      progress === null ? [] : { ...progress, receiverId },
    );
  }

  /** Gives the new sweep's id. */
  async start(receiverId: number, plan: SweepPlan, wiring: BenchWiring): Promise<number> {
    const { sweeps } = this;
    const { connection } = this.receivers.live(receiverId);
    const attenuator = wiring.attenuator ?? null;
    const { sweep } = await this.reservations.hold(
      { purpose: 'a sensitivity sweep', receiverIds: [receiverId], wiring },
      (signal) => startSweep(connection, plan, { sweeps, attenuator, signal }),
      (run) => this.follow(run, receiverId),
    );
    return sweep.id;
  }

  async stop(sweepId: number): Promise<void> {
    const run = [...this.runs.keys()].find(({ sweep }) => sweep.id === sweepId);
    if (run === undefined)
      throw new InputError(`Sweep ${sweepId} is not being run by this program.`);
    run.stop();
    await run.finished;
  }

  private async follow(run: SweepRun, receiverId: number): Promise<void> {
    this.runs.set(run, receiverId);
    this.changed.emit();
    const sweep = await run.finished;
    this.runs.delete(run);
    const problem = run.storageProblem ?? sweep.problem;
    if (problem !== null) this.host.log(`Sweep ${sweep.id}: ${problem}`);
  }
}
