import * as v from 'valibot';
import type { Campaign, CampaignInfo } from '../ttff/campaign';
import { planSchema, type Plan } from '../ttff/plan';
import type { Progress, TimedRestart } from '../ttff/progress';
import type { Summary } from '../ttff/summary';
import { marginSchema } from '../ttff/verdict/margin';
import { benchCalls, benchTopics, wiringSchema } from './bench-contract';
import { call, topic } from './define';

// A window summarises and compares campaigns itself, with `summarise` and `compareCampaigns`.

export const REPORT_FORMATS = ['html', 'csv', 'json', 'junit', 'kml'] as const;

export type ReportFormat = (typeof REPORT_FORMATS)[number];

export interface CampaignListing extends CampaignInfo {
  /** One for each kind of start. */
  summaries: Summary[];
}

export interface LiveCampaign extends Progress {
  receiverId: number;
  /** The campaigns that run in step with this one, itself included. */
  groupIds: number[];
}

/** One campaign of each group that runs in step. */
export function firstOfEachRun(live: readonly LiveCampaign[]): LiveCampaign[] {
  return live.filter(
    (one) => live.find(({ campaignId }) => one.groupIds.includes(campaignId)) === one,
  );
}

const id = v.pipe(v.number(), v.integer(), v.minValue(0));
const campaign = { campaignId: id };
const path = v.pipe(v.string(), v.minLength(1), v.maxLength(4096));
const text = (maxLength: number): v.OptionalSchema<v.GenericSchema<string>, undefined> =>
  v.optional(v.pipe(v.string(), v.maxLength(maxLength)));

const wiring = v.optional(wiringSchema, {});

export const ttffCalls = {
  ...benchCalls,
  /** One campaign for each receiver, in that order: until the verdict, the baseline first. Answers once they have begun: a few seconds. */
  'ttff/start': call(
    v.object({ receiverIds: v.pipe(v.array(id), v.minLength(1)), plan: planSchema, wiring }),
  ).gives<{ campaignIds: number[] }>(),
  // Pausing, stopping and going on after a pause act on all the campaigns that run in step.
  /** Lets the trial under way end first. */
  'ttff/pause': call(v.object(campaign)).gives<null>(),
  /** At once. The trial under way is marked as interrupted. */
  'ttff/stop': call(v.object(campaign)).gives<null>(),
  /**
   * Goes on after a pause, a stop or an interruption. The last two use `receiverId` or, without
   * it, the campaign's own source, which is opened if need be.
   */
  'ttff/resume': call(v.object({ ...campaign, receiverId: v.optional(id), wiring })).gives<null>(),
  /** Null unpins. */
  'ttff/pinBaseline': call(v.object({ campaignId: v.nullable(id) })).gives<null>(),
  'ttff/update': call(
    v.object({ ...campaign, name: text(200), notes: text(100_000) }),
  ).gives<null>(),
  /** Refused while it runs. Its raw log stays, as a session. */
  'ttff/delete': call(v.object(campaign)).gives<null>(),
  /** HTML, JSON and JUnit hold the comparison with `baselineId`, if there is one. */
  'ttff/writeReport': call(
    v.object({
      ...campaign,
      baselineId: v.nullable(id),
      margin: v.nullish(marginSchema),
      format: v.picklist(REPORT_FORMATS),
      path,
    }),
  ).gives<null>(),
  'ttff/loadPlan': call(v.object({ path })).gives<Plan>(),
  'ttff/savePlan': call(v.object({ path, plan: planSchema })).gives<null>(),
};

// Each item of these is a whole state: only the last one matters.
export const ttffTopics = {
  ...benchTopics,
  /** Newest first. */
  'ttff/campaigns': topic(v.object({})).of<CampaignListing[]>(),
  /** Null once it is deleted. To replay a trial, pass `sessionId` and `span.fromMs` to `replay/open`. */
  'ttff/campaign': topic(v.object(campaign)).of<Campaign | null>(),
  /** What this program is running, a few times a second: run the stopwatch on in between. */
  'ttff/live': topic(v.object({})).of<LiveCampaign[]>(),
  /** The last press of Hot, Warm, Cold or Factory, unless something else has restarted it since. */
  'ttff/restart': topic(v.object({ receiverId: id })).of<TimedRestart | null>(),
};
