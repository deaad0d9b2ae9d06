import { PROTOCOL_NAMES } from '../../protocol/port';
import type { CampaignInfo, CampaignState } from '../campaign';
import { coldClearsText, familyText, fixRateText, predictionNameOf } from '../family-facts';
import { describeFixRule } from '../differences';
import { hasStart, needsSettling } from '../plan';

export type Fact = [label: string, text: string];

export const STATE_NAMES: Readonly<Record<CampaignState, string>> = {
  running: 'Running',
  paused: 'Paused',
  stopped: 'Stopped',
  interrupted: 'Interrupted',
  complete: 'Complete',
};

export function titleOf({ id, name }: Pick<CampaignInfo, 'id' | 'name'>): string {
  return `#${id} ${name}`.trim();
}

function firmwareText({ firmware, polledFirmware }: CampaignInfo): string {
  if (firmware === null) return 'Unknown';
  if (firmware === polledFirmware) return firmware;
  return `${firmware} (typed${polledFirmware === null ? '' : `; the receiver says ${polledFirmware}`})`;
}

export function cgeeText({ cgeeEnabled, cgeeConfirmed }: CampaignInfo): string {
  if (cgeeEnabled === null) return 'Unknown';
  return `${cgeeEnabled ? 'On' : 'Off'}${cgeeConfirmed ? '' : ' (typed, not confirmed)'}`;
}

export function predictionTitle(campaign: CampaignInfo): string {
  const name = predictionNameOf(campaign);
  if (name === 'CGEE') return name;
  return name === undefined ? 'Prediction' : `Prediction (${name})`;
}

export function linkText({ protocol, baud }: CampaignInfo): string {
  return `${PROTOCOL_NAMES[protocol]}${baud === null ? '' : `, ${baud} baud`}`;
}

function referenceText({ reference, plan }: CampaignInfo): string {
  if (reference === null) return 'None';
  const { latitudeDeg, longitudeDeg, altitudeMslM } = reference;
  const height = altitudeMslM === null ? '' : `, ${altitudeMslM.toFixed(1)} m`;
  const origin = plan.averageReferenceS === null ? 'typed' : `${plan.averageReferenceS} s average`;
  return `${latitudeDeg.toFixed(6)}°, ${longitudeDeg.toFixed(6)}°${height} (${origin})`;
}

/** What was tested, and when. */
export function benchFacts(campaign: CampaignInfo, formatTime: (iso: string) => string): Fact[] {
  const { source, simulated, startedAt, endedAt } = campaign;
  return [
    ['Receiver', simulated ? `${source} (simulated)` : source],
    ['Family', familyText(campaign)],
    ['Firmware', firmwareText(campaign)],
    ['Link', linkText(campaign)],
    ['Fix rate', fixRateText(campaign) ?? 'Unknown'],
    [predictionTitle(campaign), cgeeText(campaign)],
    ['Started', formatTime(startedAt)],
    endedAt === null
      ? ['State', STATE_NAMES[campaign.state]]
      : [
          campaign.state === 'complete' ? 'Ended' : STATE_NAMES[campaign.state],
          formatTime(endedAt),
        ],
    ['Measured by', `FirstFix ${campaign.toolVersion}`],
  ];
}

/** How it was tested. */
export function planFacts(campaign: CampaignInfo): Fact[] {
  const { plan, seed, usedBeforeTrial } = campaign;
  const starts = plan.starts.map(
    ({ start, trials, timeoutS }) =>
      `${plan.untilVerdict ? 'up to ' : ''}${trials} ${start}, time-out ${timeoutS} s`,
  );
  const facts: Fact[] = [
    ['Starts', starts.join('; ')],
    ['Fix criteria', describeFixRule(campaign)],
    ['Delay', `${plan.delayMinS} to ${plan.delayMaxS} s, seed ${seed}`],
    ['Reference', referenceText(campaign)],
  ];
  const coldClears = coldClearsText(campaign);
  if (coldClears !== null) facts.push(['A cold start clears', coldClears]);
  for (const { start, restart } of campaign.usesGivenRestart ? plan.starts : []) {
    if (restart !== undefined) facts.push([`Command for a ${start} start`, restart]);
  }
  if (campaign.role !== null) facts.push(['Until the verdict', `As the ${campaign.role}`]);
  if (plan.starts.some(({ start }) => needsSettling(start))) {
    facts.push(['Settling', `${plan.settleS} s with a fix before each start but a cold one`]);
  }
  const { powerSwitch, attenuator } = campaign;
  if (hasStart(plan, 'power'))
    facts.push(['Power off', `${plan.offS} s, by the switch ${powerSwitch ?? '(unknown)'}`]);
  if (hasStart(plan, 'reacquire')) facts.push(['Signal blocked', `${plan.blockS} s`]);
  if (attenuator !== null) {
    const level = plan.attenuationDb === null ? 'not changed' : `${plan.attenuationDb} dB`;
    facts.push(['Attenuator', `${attenuator}, ${level}`]);
  }
  if (plan.aiding) facts.push(['Aiding', 'Position and time, for warm starts']);
  if (usedBeforeTrial) facts.push(['Before trials', "The user's own command ran"]);
  return facts;
}
