import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { parseSweepPlan, sweepPlanSchema } from '../../../../shared/ttff/sweep/plan';
import { useTopicState } from '../../../composables/topic';
import { useSetting } from '../../../stores/settings';
import { sweepDraftOf } from './draft';

const FIRST_PLAN = parseSweepPlan({ test: 'tracking', fromDb: 0, toDb: 40, stepDb: 1 });

/** The sweep that the TTFF window shows, and the one being planned. Main runs the sweeps. */
export const useSweeps = defineStore('sweeps', () => {
  const { state: list, error } = useTopicState('sweep/list', {});
  const { state: liveState } = useTopicState('sweep/live', {});
  const live = computed(() => liveState.value ?? []);
  const isPlanning = ref(false);
  const wantedId = ref<number | null>(null);
  const sweepId = computed(
    () => (list.value?.find(({ id }) => id === wantedId.value) ?? list.value?.[0])?.id ?? null,
  );
  const { state: sweep } = useTopicState('sweep/one', () =>
    sweepId.value === null ? null : { sweepId: sweepId.value },
  );
  // So that a sweep begun elsewhere does not take the place of the one being read.
  watch(sweepId, (id) => (wantedId.value ??= id));
  const lastPlan = useSetting('sweepPlan', sweepPlanSchema, FIRST_PLAN);
  const draft = ref(sweepDraftOf(lastPlan.value));

  function show(id: number): void {
    wantedId.value = id;
    isPlanning.value = false;
  }

  return { list, error, live, isPlanning, sweepId, sweep, lastPlan, draft, show };
});
