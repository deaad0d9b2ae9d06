import { InputError } from '../../shared/base/errors';
import type { CampaignListing } from '../../shared/ipc/ttff-contract';
import type { CampaignInfo } from '../../shared/ttff/campaign';
import { summarise, type Summary } from '../../shared/ttff/summary';
import type { CampaignStore } from './campaign-store';

/**
 * The list of campaigns, for a window that asks every second. Reading trials would delay the ports'
 * time stamps, so they are read again only for a campaign that has changed.
 */
export class CampaignCache {
  private known = new Map<number, { revision: string; summaries: Summary[] }>();

  constructor(private readonly campaigns: CampaignStore) {}

  listings(): CampaignListing[] {
    const known = new Map<number, { revision: string; summaries: Summary[] }>();
    const listings = this.campaigns.list().map((info) => {
      const revision = `${info.state} ${this.campaigns.revisionOfTrials(info.id)}`;
      const earlier = this.known.get(info.id);
      const summaries = earlier?.revision === revision ? earlier.summaries : this.summariesOf(info);
      known.set(info.id, { revision, summaries });
      return { ...info, summaries };
    });
    this.known = known;
    return listings;
  }

  private summariesOf(info: CampaignInfo): Summary[] {
    try {
      return summarise(this.campaigns.get(info.id));
    } catch (error) {
      // Opening the campaign says what is wrong with it. It must not hide the others.
      if (error instanceof InputError) return summarise({ ...info, trials: [] });
      throw error;
    }
  }
}
