import { existsSync } from 'node:fs';
import { defaultDatabasePath } from '../../../../main/system/paths';
import { openStore, type Store } from '../../../../main/store/store';
import { CampaignStore } from '../../../../main/ttff/campaign-store';
import { readCampaign, readCampaignPair } from '../../../../main/ttff/files';
import { InputError } from '../../../../shared/base/errors';
import type { Campaign } from '../../../../shared/ttff/campaign';

const STORED_NAME = /^(\d+|latest|baseline)$/i;

/** Finds campaigns by what the user typed. Never makes a database, and opens one only if it must. */
export class Library {
  private opened: Store | null = null;

  constructor(readonly databasePath = defaultDatabasePath()) {}

  get hasDatabase(): boolean {
    return existsSync(this.databasePath);
  }

  get store(): Store {
    if (!this.hasDatabase) throw new InputError(`There is no database at ${this.databasePath}.`);
    return (this.opened ??= openStore(this.databasePath));
  }

  get campaigns(): CampaignStore {
    return new CampaignStore(this.store);
  }

  idOf(name: string): number {
    if (!STORED_NAME.test(name))
      throw new InputError(`"${name}" is not the id of a stored campaign.`);
    if (/^\d/.test(name)) return Number(name);
    const wantsLatest = name.toLowerCase() === 'latest';
    const found = this.campaigns.list().find(({ isBaseline }) => wantsLatest || isBaseline);
    if (found !== undefined) return found.id;
    throw new InputError(
      wantsLatest
        ? `There is no campaign in ${this.databasePath}.`
        : 'No campaign is pinned as the baseline. Pin one with "firstfix ttff pin ID".',
    );
  }

  async find(name: string): Promise<Campaign> {
    return STORED_NAME.test(name) ? this.campaigns.get(this.idOf(name)) : readCampaign(name);
  }

  /** One name alone must be a file that holds both. */
  async findPair(baseline: string, candidate?: string): Promise<[Campaign, Campaign]> {
    if (candidate !== undefined) return [await this.find(baseline), await this.find(candidate)];
    if (STORED_NAME.test(baseline)) throw new InputError('Name the candidate too.');
    return readCampaignPair(baseline);
  }

  /** A file of two campaigns gives the second, with the first as its baseline. */
  async findWithBaseline(name: string, baseline?: string): Promise<[Campaign | null, Campaign]> {
    if (baseline !== undefined) return this.findPair(baseline, name);
    try {
      return [null, await this.find(name)];
    } catch (error) {
      const pair = await this.findPair(name).catch(() => null);
      if (pair === null) throw error;
      return pair;
    }
  }

  async close(): Promise<void> {
    await this.opened?.tidied;
    this.opened?.close();
  }
}

export async function withLibrary(
  databasePath: string | undefined,
  work: (library: Library) => Promise<void> | void,
): Promise<void> {
  const library = new Library(databasePath);
  try {
    await work(library);
  } finally {
    await library.close();
  }
}
