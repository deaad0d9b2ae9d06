import type { ttffCalls, ttffTopics } from '../../shared/ipc/ttff-contract';
import type { Campaign } from '../../shared/ttff/campaign';
import { checkedPlan } from '../../shared/ttff/plan-file';
import { absolutePath } from '../system/typed-path';
import { CampaignCache } from '../ttff/campaign-cache';
import { readPlanSettings, writePlan } from '../ttff/files';
import { benchCallHandlers, benchTopicHandlers } from './bench-handlers';
import { wiringFromPage } from './reservations';
import type { TtffLab } from './ttff-lab';
import type { Workbench } from './workbench';
import { done, type CallHandlers, type TopicHandlers } from '../ipc/endpoint';
import { DATABASE_POLL_MS, stateFeed, type Feed } from '../ipc/feed';

const PROGRESS_POLL_MS = 200;

export function ttffCallHandlers(bench: Workbench): CallHandlers<typeof ttffCalls> {
  const lab = bench.ttff;
  return {
    ...benchCallHandlers(bench),
    'ttff/start': async ({ receiverIds, plan, wiring }) => ({
      campaignIds: await lab.start(receiverIds, plan, wiringFromPage(wiring)),
    }),
    'ttff/pause': ({ campaignId }) => done(() => lab.pause(campaignId)),
    'ttff/stop': ({ campaignId }) => done(() => lab.stop(campaignId)),
    'ttff/resume': ({ campaignId, receiverId, wiring }) =>
      done(() => lab.resume(campaignId, wiringFromPage(wiring), receiverId)),
    'ttff/pinBaseline': ({ campaignId }) => done(() => lab.campaigns.pinBaseline(campaignId)),
    'ttff/update': ({ campaignId, ...changes }) =>
      done(() => lab.campaigns.update(campaignId, changes)),
    'ttff/delete': ({ campaignId }) => done(() => lab.campaigns.delete(campaignId)),
    'ttff/writeReport': (task) => done(() => bench.writeReport({ kind: 'report', ...task })),
    'ttff/loadPlan': async ({ path }) => checkedPlan(await readPlanSettings(absolutePath(path))),
    'ttff/savePlan': ({ path, plan }) =>
      done(() => writePlan(absolutePath(path), plan, [bench.database.path])),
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

export function ttffTopicHandlers({
  ttff: lab,
  sweeps,
}: Workbench): TopicHandlers<typeof ttffTopics> {
  const { changed } = lab;
  return {
    ...benchTopicHandlers(sweeps),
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
