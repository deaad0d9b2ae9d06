import { messageOf } from '../../shared/base/errors';
import { completesStep, type Campaign } from '../../shared/ttff/campaign';
import { detailsJson } from '../../shared/ttff/campaign-json';
import { toPublicNames } from '../../shared/ttff/public-names';
import type { Trial } from '../../shared/ttff/trial';
import type { Connection } from '../receiver/connection';
import { currentOwner } from '../store/liveness';
import type { Statement } from '../store/writer-thread';
import { isUnderWay, type CampaignStore } from './campaign-store';

function putTrial(campaignId: number, { sessionId, ...trial }: Trial, isOpen: boolean): Statement {
  const { number, start, outcome, ttffMs } = trial;
  const details = JSON.stringify({ ...toPublicNames(trial), under_way: isOpen || undefined });
  return {
    sql: `INSERT OR REPLACE INTO trials (campaign_id, number, session_id, start, outcome, ttff_ms, details)
          VALUES (@campaignId, @number, (SELECT id FROM sessions WHERE id = @sessionId),
                  @start, @outcome, @ttffMs, @details)`,
    values: { campaignId, number, sessionId, start, outcome, ttffMs, details },
  };
}

/** Leaves the name and the notes alone: the user may have changed them since the start. */
function putCampaign(campaign: Campaign): Statement {
  const { id, state } = campaign;
  const owner = isUnderWay(campaign) ? currentOwner() : null;
  return {
    sql: `UPDATE campaigns
          SET state = @state, owner = @owner, details = json_set(@details, '$.notes', details ->> 'notes')
          WHERE id = @id`,
    values: { id, state, owner, details: JSON.stringify(detailsJson(campaign)) },
  };
}

/** A running campaign, kept in step with its rows. What cannot be stored is held, and tried again. */
export class CampaignRecord {
  /** Why the last write failed. */
  storageProblem: string | null = null;
  private readonly doneSteps: Set<number>;
  private readonly unsaved = new Map<string, Statement>();

  constructor(
    readonly campaign: Campaign,
    private readonly campaigns: CampaignStore,
    private readonly connection: Connection,
  ) {
    const { id, trials } = campaign;
    this.doneSteps = new Set(trials.filter(completesStep).map(({ step }) => step));
    // After a crash, the last trial is still stored as being under way.
    const last = trials.at(-1);
    if (last !== undefined) this.unsaved.set(`trial ${last.number}`, putTrial(id, last, false));
  }

  get nextTrialNumber(): number {
    return (this.campaign.trials.at(-1)?.number ?? 0) + 1;
  }

  hasDone(step: number): boolean {
    return this.doneSteps.has(step);
  }

  /** Stores what should stand if this process dies before `addTrial`. */
  openTrial(ifInterrupted: Trial): Promise<void> {
    return this.save(
      `trial ${ifInterrupted.number}`,
      putTrial(this.campaign.id, ifInterrupted, true),
    );
  }

  addTrial(trial: Trial): Promise<void> {
    this.campaign.trials.push(trial);
    if (completesStep(trial)) this.doneSteps.add(trial.step);
    return this.save(`trial ${trial.number}`, putTrial(this.campaign.id, trial, false));
  }

  /** For a trial that later evidence has shown to be something else. */
  reviseTrial(trial: Trial, changes: Partial<Trial>): Promise<void> {
    Object.assign(trial, changes);
    return this.save(`trial ${trial.number}`, putTrial(this.campaign.id, trial, false));
  }

  change(changes: Partial<Omit<Campaign, 'id' | 'trials'>>): Promise<void> {
    return this.save('campaign', putCampaign(Object.assign(this.campaign, changes)));
  }

  private async save(key: string, statement: Statement): Promise<void> {
    const { id } = this.campaign;
    const link = {
      sql: `INSERT OR IGNORE INTO campaign_sessions (campaign_id, session_id)
            SELECT @id, id FROM sessions WHERE id = @sessionId`,
      values: { id, sessionId: this.connection.recording?.sessionId ?? null },
    };
    const held = [...this.unsaved.set(key, statement)];
    try {
      const batch = [link, ...held.map(([, own]) => own)];
      await this.connection.receiver.clock.during(this.campaigns.write(batch));
      for (const [name, own] of held) if (this.unsaved.get(name) === own) this.unsaved.delete(name);
      this.storageProblem = null;
    } catch (error) {
      this.storageProblem = messageOf(error);
    }
  }
}
