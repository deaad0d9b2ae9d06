import type { TrialKind } from './plan';
import type { Campaign, CampaignInfo } from './campaign';
import { subjectOf } from './subject';
import { testPairs, type PairedTests } from './verdict/paired';
import { pairsOf, periodMsOf } from './verdict/pairs';

/** One run gave both the same plan, and reset both receivers at the same moments. */
export function ranInStep(a: CampaignInfo, b: CampaignInfo): boolean {
  return (
    a.seed === b.seed &&
    a.startedAt === b.startedAt &&
    JSON.stringify(a.plan) === JSON.stringify(b.plan)
  );
}

/** They are the two sides of one run until the verdict, in either order. */
export function arePartners(a: CampaignInfo, b: CampaignInfo): boolean {
  return a.role !== null && b.role !== null && a.role !== b.role && ranInStep(a, b);
}

/** The other side of a run until the verdict. An imported copy has its own, with the nearest id. */
export function partnerOf<Other extends CampaignInfo>(
  campaign: CampaignInfo,
  others: readonly Other[],
): Other | undefined {
  const wantedId = campaign.id + (campaign.role === 'baseline' ? 1 : -1);
  const gapOf = ({ id }: Other): number => Math.abs(id - wantedId);
  return others
    .filter((other) => arePartners(campaign, other))
    .sort((a, b) => gapOf(a) - gapOf(b))[0];
}

export interface Sides<Own> {
  baseline: Own;
  candidate: Own;
}

/** Null unless the group is the two sides of a run until the verdict. */
export function sidesOf<Own extends CampaignInfo>(group: readonly Own[]): Sides<Own> | null {
  const baseline = group.find(({ role }) => role === 'baseline');
  const candidate = group.find(({ role }) => role === 'candidate');
  return baseline && candidate ? { baseline, candidate } : null;
}

/** Null if their plan has no such start. */
export function pairedTestsOf(sides: Sides<Campaign>, start: TrialKind): PairedTests | null {
  const [before, after] = [subjectOf(sides.baseline, start), subjectOf(sides.candidate, start)];
  return before && after && testPairs(pairsOf(before, after), periodMsOf(before, after));
}

/**
 * The kinds of start that need no more trials: those that the paired rule has cleared, or all of
 * them once it has found a regression in one.
 */
export function decidedStarts(sides: Sides<Campaign>): TrialKind[] {
  const starts = sides.baseline.plan.starts.map(({ start }) => start);
  const decisions = starts.map((start) => pairedTestsOf(sides, start)?.decision ?? null);
  const hasRegression = decisions.some((decision) => decision !== null && decision !== 'within');
  return starts.filter((_, index) => hasRegression || decisions[index] !== null);
}
