import { familyNamed } from '../families/families';
import { FAMILY_TITLES } from '../families/names';
import type { CampaignInfo } from './campaign';

// What a campaign's family means for its figures, in words for the report and the comparison.

/** A receiver of no known family is stored as SiRF, but then nothing known of SiRF holds for it. */
const isOther = ({ family, usesGivenRestart, polledFirmware }: CampaignInfo): boolean =>
  usesGivenRestart && family === 'sirf' && polledFirmware === null;

export function familyText(campaign: CampaignInfo): string {
  return isOther(campaign) ? 'Not known' : FAMILY_TITLES[campaign.family];
}

/** Reads on from "A cold start clears". Null if the plan has none. */
export function coldClearsText({ plan, family, usesGivenRestart }: CampaignInfo): string | null {
  const cold = plan.starts.find(({ start }) => start === 'cold');
  if (cold === undefined) return null;
  const isGiven = usesGivenRestart && cold.restart !== undefined;
  return isGiven ? `whatever ${cold.restart ?? ''} clears` : familyNamed(family).coldClears;
}

export function nominalRateHz(periodMs: number): number {
  return Number((1000 / periodMs).toFixed(3));
}

export function fixRateText({ fixRateHz }: CampaignInfo): string | null {
  return fixRateHz === null ? null : `${fixRateHz} Hz`;
}

export function predictionNameOf(campaign: CampaignInfo): string | undefined {
  return isOther(campaign) ? undefined : familyNamed(campaign.family).predictionName;
}
