import { basename } from 'node:path';
import type { ttffCalls, ttffTopics } from '../../shared/ipc/ttff-contract';
import type { Campaign } from '../../shared/ttff/campaign';
import { checkedPlan } from '../../shared/ttff/plan-file';
import { absolutePath } from '../system/typed-path';
import { CampaignCache } from '../ttff/campaign-cache';
import { readPlanSettings, writePlan } from '../ttff/files';
import type { TtffLab } from './ttff-lab';
import type { Workbench } from './workbench';
import { done, type CallHandlers, type TopicHandlers } from '../ipc/endpoint';
import { DATABASE_POLL_MS, stateFeed, type Feed } from '../ipc/feed';

const PROGRESS_POLL_MS = 200;

export function ttffCallHandlers(bench: Workbench): CallHandlers<typeof ttffCalls> {
  const lab = bench.ttff;
  return {
    'ttff/start': async ({ receiverIds, plan }) => ({
      campaignIds: await lab.start(receiverIds, plan),
    }),
    'ttff/pause': ({ campaignId }) => done(() => lab.pause(campaignId)),
    'ttff/stop': ({ campaignId }) => done(() => lab.stop(campaignId)),
    'ttff/resume': ({ campaignId, receiverId }) => done(() => lab.resume(campaignId, receiverId)),
    'ttff/pinBaseline': ({ campaignId }) => done(() => lab.campaigns.pinBaseline(campaignId)),
    'ttff/update': ({ campaignId, ...changes }) =>
      done(() => lab.campaigns.update(campaignId, changes)),
    'ttff/delete': ({ campaignId }) => done(() => lab.campaigns.delete(campaignId)),
    'ttff/writeReport': ({ path, ...report }) =>
      done(async () => {
        const job = bench.startJob(`Export to ${basename(path)}`, {
          kind: 'report',
          ...report,
          path: absolutePath(path),
        });
        // The caller tells how it ended, so the list need not say it again.
        await job.result.finally(() => bench.jobs.dismiss(job.id));
      }),
    'ttff/loadPlan': async ({ path }) => checkedPlan(await readPlanSettings(absolutePath(path))),
    'ttff/savePlan': ({ path, plan }) =>
      done(() => writePlan(absolutePath(path), plan, [lab.databasePath])),
  };
}

/** Reads the trials only when the campaign has changed. */
function campaignFeed(lab: TtffLab, id: number): Feed<Campaign | null> {
  let sentRevision: string | null = null;
  return {
    changed: lab.changed,
    pollMs: DATABASE_POLL_MS,
    take() {
      const { campaigns } = lab;
      const info = campaigns.find(id);
      const revision = `${JSON.stringify(info)} ${campaigns.revisionOfTrials(id)}`;
      if (revision === sentRevision) return null;
      const reset = sentRevision === null;
      sentRevision = revision;
      return { reset, items: [info && campaigns.get(id)], droppedCount: 0 };
    },
  };
}

export function ttffTopicHandlers(lab: TtffLab): TopicHandlers<typeof ttffTopics> {
  const { changed } = lab;
  return {
    'ttff/campaigns': () => {
      const cache = new CampaignCache(lab.campaigns);
      return stateFeed(() => cache.listings(), { changed, pollMs: DATABASE_POLL_MS });
    },
    'ttff/campaign': ({ campaignId }) => campaignFeed(lab, campaignId),
    'ttff/live': () => stateFeed(() => lab.live(), { changed, pollMs: PROGRESS_POLL_MS }),
    'ttff/restart': ({ receiverId }) =>
      stateFeed(() => lab.restartOf(receiverId), { pollMs: PROGRESS_POLL_MS }),
  };
}
