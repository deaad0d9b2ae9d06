import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import type { TrialKind } from '../../../shared/ttff/plan';
import type { ChartInput } from '../../../shared/ttff/charts/catalogue';
import { trendAround } from '../../../shared/ttff/charts/trend';
import { compareCampaigns } from '../../../shared/ttff/comparison';
import { arePartners, partnerOf } from '../../../shared/ttff/in-step';
import { subjectOf } from '../../../shared/ttff/subject';
import type { Trial } from '../../../shared/ttff/trial';
import { findMargin } from '../../../shared/ttff/verdict/margin';
import { useTopicState } from '../../composables/topic';
import { useSources } from '../../stores/sources';
import { useUnits } from '../../stores/units';

export const TABS = [
  { id: 'results', label: 'Results' },
  { id: 'trials', label: 'Trials' },
  { id: 'compare', label: 'Compare' },
  { id: 'details', label: 'Details' },
  { id: 'campaigns', label: 'All campaigns' },
] as const;

const argsOf = (campaignId: number | null): { campaignId: number } | null =>
  campaignId === null ? null : { campaignId };

/** The campaign that the TTFF window shows, and what it is compared with. Main runs the campaigns. */
export const useTtff = defineStore('ttff', () => {
  const units = useUnits();
  const sources = useSources();
  const { state: list, error: listError } = useTopicState('ttff/campaigns', {});
  const { state: liveState } = useTopicState('ttff/live', {});
  const live = computed(() => liveState.value ?? []);

  const tab = ref<(typeof TABS)[number]['id']>('results');
  const isPlanning = ref(false);
  const showsSweeps = ref(false);
  const wantedId = ref<number | null>(null);
  const wantedBaseline = ref<number | 'usual' | 'none'>('usual');
  const wantedStart = ref<TrialKind | null>(null);
  const chosenNumber = ref<number | null>(null);

  const listingOf = (id: number | null): NonNullable<typeof list.value>[number] | null =>
    list.value?.find((one) => one.id === id) ?? null;

  const campaignId = computed(() => (listingOf(wantedId.value) ?? list.value?.[0])?.id ?? null);
  const pinnedId = computed(() => list.value?.find(({ isBaseline }) => isBaseline)?.id ?? null);
  /** The other side, if the shown campaign ran until the verdict. */
  const partner = computed(() => {
    const shown = listingOf(campaignId.value);
    return (shown && partnerOf(shown, list.value ?? [])) ?? null;
  });
  const usualBaselineId = computed(() =>
    partner.value?.role === 'baseline' ? partner.value.id : pinnedId.value,
  );
  const baselineId = computed(() => {
    const wanted = wantedBaseline.value;
    if (wanted === 'none') return null;
    const id = (wanted === 'usual' ? null : listingOf(wanted)?.id) ?? usualBaselineId.value;
    return id === campaignId.value ? null : id;
  });
  const { state: campaign, error: campaignError } = useTopicState('ttff/campaign', () =>
    argsOf(campaignId.value),
  );
  const { state: baseline } = useTopicState('ttff/campaign', () => argsOf(baselineId.value));

  watch(campaignId, (id) => {
    chosenNumber.value = null;
    wantedBaseline.value = 'usual';
    // So that a campaign begun elsewhere does not take the place of the one being read.
    wantedId.value ??= id;
  });
  watch(pinnedId, () => (wantedBaseline.value = 'usual'));

  /** Until the user picks one, the kind that ran last. */
  const start = computed(() => {
    const kinds = campaign.value?.plan.starts.map((own) => own.start) ?? [];
    return (
      kinds.find((kind) => kind === wantedStart.value) ??
      campaign.value?.trials.at(-1)?.start ??
      kinds[0] ??
      null
    );
  });
  const subject = computed(() => start.value && subjectOf(campaign.value, start.value));
  const baselineSubject = computed(() => start.value && subjectOf(baseline.value, start.value));
  const chosen = computed(
    () => campaign.value?.trials.find(({ number }) => number === chosenNumber.value) ?? null,
  );
  const isPaired = computed(
    () =>
      baseline.value !== null &&
      campaign.value !== null &&
      arePartners(baseline.value, campaign.value),
  );
  const marginText = ref('10%');
  /** Null is the usual one. */
  const margin = computed(() => (isPaired.value ? null : findMargin(marginText.value)));
  const comparison = computed(
    () =>
      baseline.value &&
      campaign.value &&
      compareCampaigns(baseline.value, campaign.value, margin.value),
  );
  const judged = computed(() => comparison.value?.starts.find((own) => own.start === start.value));
  const chartInput = computed(
    (): ChartInput | null =>
      subject.value && {
        subject: subject.value,
        baseline: baselineSubject.value,
        chosen: chosen.value,
        trend: trendAround(subject.value, list.value ?? []),
        paired: judged.value?.paired ?? null,
        unit: units.length,
      },
  );

  function show(id: number): void {
    wantedId.value = id;
    isPlanning.value = false;
    showsSweeps.value = false;
  }

  function choose(trial: Trial): void {
    chosenNumber.value = trial.number;
    wantedStart.value = trial.start;
  }

  /** One at a time: a double click must not open the session twice. */
  let replaying = Promise.resolve();

  /** Also takes the other windows to its reset or its end, if its raw log is still there. */
  function replay(trial: Trial, moment: 'fromMs' | 'toMs' = 'fromMs'): void {
    choose(trial);
    const { sessionId, span } = trial;
    if (sessionId === null || span === null) return;
    replaying = replaying.then(() => sources.replay(sessionId, span[moment]));
  }

  return {
    list,
    listError,
    live,
    tab,
    isPlanning,
    showsSweeps,
    wantedBaseline,
    wantedStart,
    campaignId,
    pinnedId,
    partner,
    baselineId,
    campaign,
    campaignError,
    baseline,
    start,
    chosen,
    isPaired,
    marginText,
    margin,
    comparison,
    judged,
    chartInput,
    listingOf,
    show,
    choose,
    replay,
  };
});
