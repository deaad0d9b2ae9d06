import { distanceM } from '../gnss/geodesy';
import { PROTOCOL_NAMES } from '../protocol/port';
import type { Campaign, CampaignInfo } from './campaign';
import { counted } from '../base/format';
import { coldClearsText, familyText, fixRateText, predictionNameOf } from './family-facts';
import { formatFigure, formatTimeLeft } from './format';
import { arePartners } from './in-step';
import { hasStart, needsSettling, START_NAMES } from './plan';
import type { Summary } from './summary';

// Whatever, other than the firmware, could explain a difference between two campaigns.

/** Half the signal power. */
const SIGNAL_GAP_DB = 3;
const SAME_PLACE_M = 100;

export function describeFixRule({ plan, reference }: CampaignInfo): string {
  const rule = plan.fix;
  return [
    rule.type === '3d' ? '3D' : '2D or 3D',
    ...(rule.validated ? ['validated'] : []),
    ...(rule.minSatellites === null ? [] : [`${rule.minSatellites} or more satellites`]),
    ...(rule.maxHdop === null ? [] : [`HDOP up to ${rule.maxHdop}`]),
    ...(reference !== null && rule.maxErrorM !== null ? [`within ${rule.maxErrorM} m`] : []),
  ].join(', ');
}

const onOff = (isOn: boolean | null): string | null => (isOn === null ? null : isOn ? 'on' : 'off');

/** Null where the campaign does not know, or the setting plays no part in it. */
const SETTINGS: Record<string, (campaign: Campaign) => string | null> = {
  'The plans differ in their starts': ({ plan }) =>
    plan.starts
      .map(({ start }) => start)
      .sort()
      .join('+'),
  'The plans differ in what counts as a fix': describeFixRule,
  'The plans differ in delay': ({ plan }) => `${plan.delayMinS} to ${plan.delayMaxS} s`,
  'The plans differ in settling time': ({ plan }) =>
    plan.starts.some(({ start }) => needsSettling(start)) ? `${plan.settleS} s` : null,
  'The plans differ in attenuation': ({ plan }) => `${plan.attenuationDb ?? 0} dB`,
  'The plans differ in time without power': ({ plan }) =>
    hasStart(plan, 'power') ? `${plan.offS} s` : null,
  'The plans differ in time without signal': ({ plan }) =>
    hasStart(plan, 'reacquire') ? `${plan.blockS} s` : null,
  'The plans differ in aiding': ({ plan }) => onOff(plan.aiding),
  'The before-trial command differs': ({ usedBeforeTrial }) => (usedBeforeTrial ? 'used' : 'none'),
  'The families differ': familyText,
  'What a cold start clears differs'(campaign) {
    const cleared = coldClearsText(campaign);
    return cleared === null ? null : `"${cleared}"`;
  },
  'The fix rates differ': fixRateText,
  'The protocols differ': ({ protocol }) => PROTOCOL_NAMES[protocol],
  'The baud rates differ': ({ baud }) => (baud === null ? null : String(baud)),
};

const contrast = (before: string, after: string): string =>
  `${before} in the baseline, ${after} in the candidate`;

/** After a crash a campaign has no end, so its last trial stands in. */
function endMsOf({ startedAt, endedAt, trials }: Campaign): number {
  return Date.parse(endedAt ?? trials.at(-1)?.startedAt ?? startedAt);
}

/** Satellites move: hours apart, equal firmware can look like a regression. */
function skyWarnings(baseline: Campaign, candidate: Campaign): string[] {
  const gapMs =
    Math.max(Date.parse(baseline.startedAt), Date.parse(candidate.startedAt)) -
    Math.min(endMsOf(baseline), endMsOf(candidate));
  if (baseline.simulated || candidate.simulated || !(gapMs > 0)) return [];
  return [
    `The sky differed: the campaigns did not overlap in time, but ran ${formatTimeLeft(gapMs)} apart. That alone can look like a regression, or hide one. Run both receivers together if you can.`,
  ];
}

function countWarnings(sides: Record<string, Campaign>): string[] {
  return Object.entries(sides).flatMap(([side, { state, plan }]) => {
    if (state === 'complete' && !plan.untilVerdict) return [];
    const cause = plan.untilVerdict
      ? 'ran until a verdict against another campaign'
      : `is ${state}`;
    return `The ${side} ${cause}, but this comparison assumes a number of trials fixed beforehand.`;
  });
}

/** Between families, a state that is not known is a difference too. */
function predictionWarnings(baseline: Campaign, candidate: Campaign): string[] {
  const [before, after] = [onOff(baseline.cgeeEnabled), onOff(candidate.cgeeEnabled)];
  if (baseline.family === candidate.family) {
    const differs = before !== null && after !== null && before !== after;
    const name = baseline.family === 'sirf' ? 'CGEE' : 'Orbit prediction';
    return differs ? [`${name} differs: ${contrast(before, after)}.`] : [];
  }
  if (before === 'off' && after === 'off') return [];
  const describe = (campaign: Campaign, state: string | null): string => {
    const name = predictionNameOf(campaign);
    return name === undefined ? 'none known' : `${name} ${state ?? 'not known'}`;
  };
  return [
    `Orbit prediction differs: ${contrast(describe(baseline, before), describe(candidate, after))}.`,
  ];
}

export function differencesBetween(baseline: Campaign, candidate: Campaign): string[] {
  const warnings = Object.entries(SETTINGS).flatMap(([title, describe]) => {
    const [before, after] = [describe(baseline), describe(candidate)];
    const differs = before !== null && after !== null && before !== after;
    return differs ? `${title}: ${contrast(before, after)}.` : [];
  });
  warnings.push(...predictionWarnings(baseline, candidate));
  if (baseline.reference !== null && candidate.reference !== null) {
    const apartM = Math.round(distanceM(baseline.reference, candidate.reference));
    if (apartM > SAME_PLACE_M) warnings.push(`The reference positions are ${apartM} m apart.`);
  }
  const counts = arePartners(baseline, candidate) ? [] : countWarnings({ baseline, candidate });
  return [...warnings, ...counts, ...skyWarnings(baseline, candidate)];
}

export function differencesInStart(baseline: Summary, candidate: Summary): string[] {
  const warnings: string[] = [];
  const differ = (title: string, show: (summary: Summary) => string, advice = ''): void => {
    warnings.push(`${title}: ${contrast(show(baseline), show(candidate))}.${advice}`);
  };
  if (baseline.timeoutMs !== candidate.timeoutMs) {
    const advice = ' Both were judged at the shorter.';
    differ('the plans differ in time-out', ({ timeoutMs }) => `${timeoutMs / 1000} s`, advice);
  }
  if (Math.abs((baseline.cn0DbHz ?? NaN) - (candidate.cn0DbHz ?? NaN)) >= SIGNAL_GAP_DB) {
    differ('the signal levels differ', ({ cn0DbHz }) => `${(cn0DbHz ?? NaN).toFixed(1)} dB-Hz`);
  }
  const tailRatio = (candidate.p95?.ms ?? NaN) / Math.max(baseline.p95?.ms ?? NaN, 2000);
  const isOnlySlowest = [baseline, candidate].some(({ p95 }) => p95?.trialsNeeded !== null);
  const tail = isOnlySlowest ? 'the slowest start is slower' : 'p95 has grown';
  if (tailRatio >= 1.5) differ(tail, ({ p95 }) => formatFigure(p95));
  for (const [side, { errors, upperBounds, possiblyCoarse }] of Object.entries({
    baseline,
    candidate,
  })) {
    if (errors > 0) warnings.push(`the ${side} leaves out ${counted(errors, 'bench error')}.`);
    if (possiblyCoarse > 0)
      warnings.push(
        `the ${side} may have timed coarse positions, as almanac-based positioning was on.`,
      );
    if (upperBounds > 0) {
      warnings.push(`the ${side} holds ${counted(upperBounds, 'unconfirmed upper bound')}.`);
    }
  }
  return warnings.map((warning) => `${START_NAMES[baseline.start]} starts: ${warning}`);
}
