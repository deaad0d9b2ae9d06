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

/** A run of several receivers writes one campaign to a line. */
async function campaignTexts(path: string): Promise<string[]> {
  const text = await readJsonText(path, 'campaign', MAX_CAMPAIGN_MEGABYTES);
  return text.split(/^(?=\{"format":)/m).filter((own, index) => index > 0 || own.trim() !== '');
}

export async function readCampaign(path: string): Promise<Campaign> {
  const [text = '', ...others] = await campaignTexts(path);
  if (others.length > 0) {
    throw new InputError(
      `${path} holds ${others.length + 1} campaigns, one to a line. Give each a file of its own, or its id.`,
    );
  }
  return campaignOfJson(parseJson(text, path), path);
}

/** The baseline and the candidate, as a run of two receivers wrote them. */
export async function readCampaignPair(path: string): Promise<[Campaign, Campaign]> {
  const [first, second, ...others] = await campaignTexts(path);
  if (first === undefined || second === undefined || others.length > 0) {
    throw new InputError(`${path} does not hold two campaigns. Name the candidate too.`);
  }
  const parse = (text: string): Campaign => campaignOfJson(parseJson(text, path), path);
  return [parse(first), parse(second)];
}
