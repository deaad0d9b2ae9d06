import { InputError } from '../../shared/base/errors';
import type { Campaign } from '../../shared/ttff/campaign';
import { campaignOfJson } from '../../shared/ttff/campaign-json';
import type { Plan } from '../../shared/ttff/plan';
import { planFileText, settingsOfPlanJson } from '../../shared/ttff/plan-file';
import type { JsonObject } from '../../shared/ttff/public-names';
import { parseJson, readJsonText } from '../system/json';
import { writeOutput } from '../system/output-file';

const MAX_PLAN_MEGABYTES = 1;
/** 100,000 trials, which take over a month to run, fill 125 MB. */
const MAX_CAMPAIGN_MEGABYTES = 150;

export async function readPlanSettings(path: string): Promise<JsonObject> {
  return settingsOfPlanJson(parseJson(await readJsonText(path, 'plan', MAX_PLAN_MEGABYTES), path));
}

export function writePlan(path: string | null, plan: Plan, neverOver: string[]): Promise<void> {
  return writeOutput(path, neverOver, (write) => write(planFileText(plan)));
}

export async function readCampaign(path: string): Promise<Campaign> {
  const text = await readJsonText(path, 'campaign', MAX_CAMPAIGN_MEGABYTES);
  const count = text.match(/^\{"format":/gm)?.length ?? 0;
  if (count > 1) {
    throw new InputError(
      `${path} holds ${count} campaigns, one to a line. Give each a file of its own.`,
    );
  }
  return campaignOfJson(parseJson(text, path), path);
}
