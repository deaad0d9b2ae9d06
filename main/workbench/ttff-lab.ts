import { InputError } from '../../shared/base/errors';
import type { LiveCampaign } from '../../shared/ipc/ttff-contract';
import { Emitter } from '../../shared/base/emitter';
import { isResumable, type Campaign } from '../../shared/ttff/campaign';
import { partnerOf, ranInStep } from '../../shared/ttff/in-step';
import type { Plan } from '../../shared/ttff/plan';
import type { TimedRestart } from '../../shared/ttff/progress';
import { systemClock } from '../system/clock';
import {
  baudToResumeAt,
  checkResumable,
  resumeCampaigns,
  startCampaigns,
  type RunOptions,
} from '../ttff/start-campaigns';
import type { CampaignRun } from '../ttff/campaign-run';
import { CampaignStore } from '../ttff/campaign-store';
import type { Database } from './database';
import type { Host } from './host';
import type { Receivers } from './receivers';

/** The campaigns that this program runs. They belong to no window. */
export class TtffLab {
  /** A campaign was stored, changed, begun or ended. */
  readonly changed = new Emitter();
  /** Each run with its receivers' ids, in the order of its campaigns. */
  private readonly runs = new Map<CampaignRun, readonly number[]>();
  private opened: CampaignStore | null = null;

  constructor(
    private readonly database: Database,
    private readonly receivers: Receivers,
    private readonly host: Host,
  ) {}

  get campaigns(): CampaignStore {
    if (this.opened === null) {
      this.opened = new CampaignStore(this.database.require());
      this.opened.onChange.on(() => this.changed.emit());
    }
    return this.opened;
  }

  get databasePath(): string {
    return this.database.path;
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
  async start(receiverIds: readonly number[], plan: Plan): Promise<number[]> {
    if (new Set(receiverIds).size < receiverIds.length)
      throw new InputError('A receiver is chosen twice.');
    const connections = receiverIds.map((id) => this.receivers.live(id).connection);
    const run = await this.launch(receiverIds, (options) =>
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

  async resume(campaignId: number, receiverId?: number): Promise<void> {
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
    await this.launch([...group.keys()], (options) => resumeCampaigns(pairs, options));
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

  /** Keeps the receivers to the run, and the machine awake, from now until it ends. */
  private launch(
    receiverIds: readonly number[],
    begin: (options: RunOptions) => Promise<CampaignRun>,
  ): Promise<CampaignRun> {
    const { campaigns } = this;
    const chosen = receiverIds.map((id) => this.receivers.live(id));
    // All are checked before any is touched. A command that waits in a queue would delay a reset.
    for (const receiver of chosen.map((live) => live.free())) receiver.cancelCommands();
    const cancelling = new AbortController();
    const { signal } = cancelling;
    const letSleep = this.host.keepAwake();
    const begun = begin({ campaigns, clock: systemClock, signal });
    const ended = begun
      .then(
        (run) => this.follow(run, receiverIds, signal),
        // The caller is told why.
        () => undefined,
      )
      .finally(() => {
        for (const live of chosen) if (live.reservation === reservation) live.reservation = null;
        letSleep();
        this.changed.emit();
      });
    const reservation = {
      purpose: 'a TTFF campaign',
      end(): Promise<void> {
        cancelling.abort();
        return ended;
      },
    };
    for (const live of chosen) live.reservation = reservation;
    return begun;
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
    for (const { campaign, record } of run.runningCampaigns) {
      const problem = record.storageProblem ?? campaign.problem;
      if (problem !== null) this.host.log(`Campaign ${campaign.id}: ${problem}`);
    }
  }
}
