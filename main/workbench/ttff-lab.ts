import { InputError } from '../../shared/base/errors';
import type { LiveCampaign } from '../../shared/ipc/ttff-contract';
import { isResumable, type Campaign } from '../../shared/ttff/campaign';
import { partnerOf, ranInStep } from '../../shared/ttff/in-step';
import type { Plan } from '../../shared/ttff/plan';
import type { TimedRestart } from '../../shared/ttff/progress';
import { systemClock } from '../system/clock';
import type { BenchWiring } from '../ttff/campaign-bench';
import type { CampaignRun } from '../ttff/campaign-run';
import { CampaignStore } from '../ttff/campaign-store';
import { baudToResumeAt, checkResumable, resumeCampaigns } from '../ttff/resume-campaigns';
import type { RunOptions } from '../ttff/run-campaigns';
import { startCampaigns } from '../ttff/start-campaigns';
import { Lab } from './lab';

/** The campaigns that this program runs. */
export class TtffLab extends Lab<CampaignStore> {
  /** Each run with its receivers' ids, in the order of its campaigns. */
  private readonly runs = new Map<CampaignRun, readonly number[]>();

  get campaigns(): CampaignStore {
    return this.stored(CampaignStore);
  }

  live(): LiveCampaign[] {
    return [...this.runs].flatMap(([run, receiverIds]) =>
      run.runningCampaigns.flatMap((running, index) => {
        const progress = run.progressOf(running);
        const receiverId = receiverIds[index];
        const groupIds = run.active.map(({ campaign }) => campaign.id);
        return progress === null || receiverId === undefined
          ? []
          : { ...progress, receiverId, groupIds };
      }),
    );
  }

  /** Null for a replay too. */
  restartOf(receiverId: number): TimedRestart | null {
    return this.receivers.allLive().get(receiverId)?.restartTimer.latest ?? null;
  }

  /** Gives the new campaigns' ids. */
  async start(receiverIds: readonly number[], plan: Plan, wiring: BenchWiring): Promise<number[]> {
    if (new Set(receiverIds).size < receiverIds.length)
      throw new InputError('A receiver is chosen twice.');
    const connections = receiverIds.map((id) => this.receivers.live(id).connection);
    const run = await this.launch(receiverIds, wiring, (options) =>
      startCampaigns(connections, plan, options),
    );
    return run.runningCampaigns.map(({ campaign }) => campaign.id);
  }

  pause(campaignId: number): void {
    this.requireRun(campaignId).setPaused(true);
    this.changed.emit();
  }

  async stop(campaignId: number): Promise<void> {
    const run = this.requireRun(campaignId);
    run.stop();
    await run.finished;
  }

  async resume(campaignId: number, wiring: BenchWiring, receiverId?: number): Promise<void> {
    const run = this.runOf(campaignId);
    if (run !== undefined) {
      run.setPaused(false);
      this.changed.emit();
      return;
    }
    const campaign = this.campaigns.get(campaignId);
    const others = this.campaigns.list().filter(({ id }) => id !== campaignId);
    const partnerId = partnerOf(campaign, others)?.id;
    const needed = [campaign, ...(partnerId === undefined ? [] : [this.campaigns.get(partnerId)])];
    checkResumable(needed, false);
    const group = new Map<number, Campaign>();
    for (const own of needed) {
      const id =
        (own === campaign ? receiverId : undefined) ??
        this.freeReceiverAt(own.source, [...group.keys()]) ??
        (await this.receivers.openLive(own.source, baudToResumeAt(own)));
      group.set(id, own);
    }
    // Any others that ran in step with it go on in step, if their receivers are at hand.
    for (const other of partnerId === undefined ? others : []) {
      if (!isResumable(other) || !ranInStep(campaign, other)) continue;
      const id = this.freeReceiverAt(other.source, [...group.keys()]);
      if (id !== undefined) group.set(id, this.campaigns.get(other.id));
    }
    const pairs = [...group].map(([id, own]) => ({
      campaign: own,
      connection: this.receivers.live(id).connection,
    }));
    await this.launch([...group.keys()], wiring, (options) => resumeCampaigns(pairs, options));
  }

  private freeReceiverAt(source: string, taken: readonly number[]): number | undefined {
    return [...this.receivers.allLive()].find(
      ([id, { connection, reservation }]) =>
        connection.receiver.transport.name === source &&
        reservation === null &&
        !taken.includes(id),
    )?.[0];
  }

  private runOf(campaignId: number): CampaignRun | undefined {
    return [...this.runs.keys()].find(({ active }) =>
      active.some(({ campaign }) => campaign.id === campaignId),
    );
  }

  private requireRun(campaignId: number): CampaignRun {
    const run = this.runOf(campaignId);
    if (run !== undefined) return run;
    throw new InputError(`Campaign ${campaignId} is not being run by this program.`);
  }

  private launch(
    receiverIds: readonly number[],
    wiring: BenchWiring,
    begin: (options: RunOptions) => Promise<CampaignRun>,
  ): Promise<CampaignRun> {
    const { campaigns } = this;
    return this.reservations.hold(
      { purpose: 'a TTFF campaign', receiverIds, wiring },
      (signal) => begin({ campaigns, clock: systemClock, signal, wiring }),
      (run, signal) => this.follow(run, receiverIds, signal),
    );
  }

  private async follow(
    run: CampaignRun,
    receiverIds: readonly number[],
    signal: AbortSignal,
  ): Promise<void> {
    this.runs.set(run, receiverIds);
    run.onDropOut.on(({ connection }) => {
      const live = [...this.receivers.allLive().values()].find(
        (own) => own.connection === connection,
      );
      if (live !== undefined) live.reservation = null;
    });
    run.stopOn(signal);
    this.changed.emit();
    await run.finished;
    this.runs.delete(run);
    this.changed.emit();
    for (const { campaign, record } of run.runningCampaigns) {
      const problem = record.storageProblem ?? campaign.problem;
      if (problem !== null) this.host.log(`Campaign ${campaign.id}: ${problem}`);
    }
  }
}
