import { BenchError, CancelledError } from '../../../shared/base/errors';
import { standingsIn } from '../../../shared/ttff/failures';
import { MAX_SEED, parsePlan, type Plan } from '../../../shared/ttff/plan';
import { estimateDurationMs } from '../../../shared/ttff/schedule';
import { levelsDbOf, type SweepPlan } from '../../../shared/ttff/sweep/plan';
import type { SweepStart } from '../../../shared/ttff/sweep/sweep';
import type { Trial } from '../../../shared/ttff/trial';
import { openStore } from '../../store/store';
import type { CampaignRun } from '../campaign-run';
import { CampaignStore } from '../campaign-store';
import { startCampaigns } from '../start-campaigns';
import type { Method, Stage } from './stage';

/** Each level has its own delays, or its starts would meet the navigation frame as the last did. */
function campaignPlan(
  { trials, timeoutS, delayMinS, delayMaxS, seed }: SweepPlan,
  index: number,
): Plan {
  const starts = [{ start: 'cold', trials, timeoutS }];
  return parsePlan({
    starts,
    delayMinS,
    delayMaxS,
    seed: seed === null ? null : (seed + index) % MAX_SEED,
  });
}

/** Whose fault a trial is depends on all `trials` of the sweep: has the receiver ever obeyed? */
function startOf(trial: Trial, trials: Trial[]): SweepStart {
  const { outcome, ttffMs, upperBound, note, span } = trial;
  return {
    outcome,
    isBenchError: standingsIn({ trials, obeysResets: null })(trial) === 'bench_error',
    ttffS: ttffMs === null ? null : ttffMs / 1000,
    upperBound,
    note,
    atS: span && span.fromMs / 1000,
  };
}

/** Runs a campaign of cold starts at each level, until one of them fails. */
export class AcquisitionSweep implements Method {
  readonly phase = 'starting';
  private readonly levelsDb: number[];
  private readonly trials: Trial[] = [];
  private campaignRun: CampaignRun | null = null;

  constructor(private readonly stage: Stage) {
    this.levelsDb = levelsDbOf(stage.sweep.plan);
  }

  remainingMs(): number {
    const { plan, levels } = this.stage.sweep;
    const levelMs = estimateDurationMs(campaignPlan(plan, 0), this.trials.slice(-plan.trials));
    const [running] = this.campaignRun?.active ?? [];
    const ownMs = running && this.campaignRun?.progressOf(running)?.remainingMs;
    return (ownMs ?? levelMs) + (this.levelsDb.length - Math.max(1, levels.length)) * levelMs;
  }

  async run(signal: AbortSignal): Promise<void> {
    // The sweep keeps the starts itself. Stored as campaigns, they would crowd out the user's own.
    const scratch = openStore(':memory:');
    try {
      const campaigns = new CampaignStore(scratch);
      for (const [index, db] of this.levelsDb.entries()) {
        if (
          !(await this.runLevel(db, campaignPlan(this.stage.sweep.plan, index), campaigns, signal))
        )
          return;
      }
    } finally {
      scratch.close();
    }
  }

  /** Whether the level passed. Only an error of the bench says nothing of the receiver. */
  private async runLevel(
    wantedDb: number,
    plan: Plan,
    campaigns: CampaignStore,
    signal: AbortSignal,
  ): Promise<boolean> {
    const { stage } = this;
    const { clock } = stage.underTest;
    const { db, atMs } = await stage.attenuator.setAttenuation(wantedDb);
    const watch = stage.open(db, atMs, 'search');
    const run = await startCampaigns([stage.connection], plan, { campaigns, clock, signal });
    this.campaignRun = run;
    run.stopOn(signal);
    run.onTrial.on(({ trial }) => {
      this.trials.push(trial);
      watch.level.starts.push(startOf(trial, this.trials));
      void stage.record(watch, null, clock.monotonicMs());
    });
    const [campaign] = await run.finished;
    if (campaign === undefined || campaign.state === 'stopped') throw new CancelledError();
    watch.level.starts = campaign.trials.map((trial) => startOf(trial, this.trials));
    const judged = watch.level.starts.filter(({ isBenchError }) => !isBenchError);
    if (campaign.state !== 'complete' || judged.length === 0) {
      throw new BenchError(
        `At ${db} dB: ${campaign.problem ?? campaign.trials.at(-1)?.note ?? ''}`,
      );
    }
    const passed = judged.every(({ outcome }) => outcome === 'fixed');
    await stage.record(watch, passed, clock.monotonicMs());
    return passed;
  }
}
