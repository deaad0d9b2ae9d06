import { InputError } from '../../shared/base/errors';
import { FAMILY_TITLES } from '../../shared/families/names';
import { isResumable, ROLES, type Campaign } from '../../shared/ttff/campaign';
import { arePartners, sidesOf } from '../../shared/ttff/in-step';
import { mayLoseSettings } from '../../shared/ttff/plan';
import type { Connection } from '../receiver/connection';
import type { CampaignRun } from './campaign-run';
import type { ReceiverUnderTest } from './receiver-under-test';
import { runCampaigns, type CampaignRequest, type RunOptions } from './run-campaigns';

/** Says, before any port is opened, why these cannot go on together. */
export function checkResumable(group: readonly Campaign[], hasBeforeTrial: boolean): void {
  const schedule = ({ plan, seed }: Campaign): string => JSON.stringify([plan, seed]);
  for (const campaign of group) {
    const { id, state } = campaign;
    if (!isResumable(campaign)) throw new InputError(`Campaign ${id} is ${state} already.`);
    if (campaign.usedBeforeTrial && !hasBeforeTrial) {
      throw new InputError(
        `Campaign ${id} ran with --before-trial, which is never stored. Give it again to "firstfix ttff resume".`,
      );
    }
  }
  const sides = group.length === ROLES.length ? sidesOf(group) : null;
  const paired = group.find(({ role }) => role !== null);
  if (paired !== undefined && !(sides && arePartners(sides.baseline, sides.candidate))) {
    throw new InputError(
      `Campaign ${paired.id} runs until the verdict, so it can only go on together with its partner.`,
    );
  }
  if (new Set(group.map(schedule)).size > 1) {
    throw new InputError('Only campaigns with the same plan and seed can go on in step.');
  }
}

function checkSameReceiver(campaign: Campaign, { receiver, firmware }: ReceiverUnderTest): void {
  const { id, polledFirmware, simulated } = campaign;
  if (simulated !== receiver.isSimulated) {
    throw new InputError(`Campaign ${id} cannot mix a simulated receiver with a real one.`);
  }
  if (receiver.identity.isSure && receiver.family.name !== campaign.family) {
    throw new InputError(
      `Campaign ${id} measured a receiver of the ${FAMILY_TITLES[campaign.family]} family, but this one is ${FAMILY_TITLES[receiver.family.name]}. Start a new campaign.`,
    );
  }
  // The module's version follows the chip's, and may have gone unanswered once.
  const [then, now] = [`${polledFirmware ?? ''}, `, `${firmware ?? ''}, `];
  const isSame = then.startsWith(now) || now.startsWith(then);
  if (polledFirmware !== null && firmware !== null && !isSame) {
    throw new InputError(
      `Campaign ${id} measured firmware "${polledFirmware}", but the receiver now has "${firmware}". Start a new campaign.`,
    );
  }
}

/** Runs the steps that are still to do, with the delays that they were always to have. */
export async function resumeCampaigns(
  pairs: readonly { campaign: Campaign; connection: Connection }[],
  options: RunOptions,
): Promise<CampaignRun> {
  const { campaigns, beforeTrial } = options;
  const group = pairs.map(({ campaign }) => campaign);
  checkResumable(group, beforeTrial !== undefined);
  const [first] = group;
  if (first === undefined) throw new InputError('Name a campaign to resume.');
  const requests = pairs.map(({ campaign, connection }): CampaignRequest => ({
    connection,
    protocol: campaign.protocol,
    baud: campaign.baud,
    cgeeEnabled: campaign.cgeeEnabled,
    check: (underTest) => checkSameReceiver(campaign, underTest),
    async store({ receiver }) {
      const latest = campaigns.get(campaign.id);
      await campaigns.claim(campaign.id);
      const cgeeConfirmed =
        latest.cgeeConfirmed && latest.cgeeEnabled === receiver.status.cgeeEnabled;
      return { ...latest, cgeeConfirmed, usedBeforeTrial: beforeTrial !== undefined };
    },
  }));
  return runCampaigns(requests, first, options);
}

/** The rate to open a campaign's port at. A factory reset or a power cut may have moved it: then it is detected. */
export function baudToResumeAt({ plan, baud }: Campaign): number | undefined {
  return plan.starts.some(({ start }) => mayLoseSettings(start)) ? undefined : (baud ?? undefined);
}
