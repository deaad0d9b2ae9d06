import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { messageOf } from '../../../shared/base/errors';
import { DEFAULT_MAX_PAIRS, parsePlan, planSchema, type Plan } from '../../../shared/ttff/plan';
import { PRESETS, type Preset } from '../../../shared/ttff/presets';
import { api } from '../../api';
import { chooseFileToOpen, saveAs } from '../../files';
import { useNotices } from '../../stores/notices';
import { useReceivers } from '../../stores/receivers';
import { useSetting } from '../../stores/settings';
import { draftOf, planOf, problemsOf } from './draft';
import { instrumentsFor, useInstruments } from './instruments';
import { useTtff } from './store';
import { useSweeps } from './sweeps/store';

const FIRST_PLAN = parsePlan({ starts: [{ start: 'cold', trials: 5 }] });

/** These describe one campaign. Carried into the next, they would put the wrong build on it. */
const UNLABELLED = { name: '', notes: '', firmware: '' };

/** The plan being edited, and the receivers that it will run on. */
export const usePlan = defineStore('ttffPlan', () => {
  const ttff = useTtff();
  const sweeps = useSweeps();
  const instruments = useInstruments();
  const notices = useNotices();
  const receivers = useReceivers();
  const lastPlan = useSetting('ttffPlan', planSchema, FIRST_PLAN);
  const draft = ref(draftOf(lastPlan.value));
  const problems = computed(() => problemsOf(draft.value));
  const plan = computed(() => (problems.value.size === 0 ? parsePlan(planOf(draft.value)) : null));
  const preset = computed(() => {
    const settings = JSON.stringify({ ...plan.value, ...UNLABELLED });
    return PRESETS.find((one) => JSON.stringify(one.plan) === settings) ?? null;
  });

  /** A replay cannot be reset. */
  const candidates = computed(() =>
    receivers.list
      .filter(({ can, replay }) => can.write && replay === null)
      .map((receiver) => ({
        ...receiver,
        name: receivers.labelOf(receiver.id),
        isBusy: [...ttff.live, ...sweeps.live].some(({ receiverId }) => receiverId === receiver.id),
      })),
  );
  const tickedIds = ref<number[] | null>(null);
  /** Until the user ticks any, the only pair, or else the receiver that the other windows show. */
  const receiverIds = computed({
    get() {
      const freeIds = candidates.value.filter(({ isBusy }) => !isBusy).map(({ id }) => id);
      const ticked = tickedIds.value;
      if (ticked !== null) return freeIds.filter((id) => ticked.includes(id));
      if (draft.value.untilVerdict && freeIds.length === 2) return freeIds;
      const shown = freeIds.filter((id) => id === receivers.selected?.id);
      return shown.length > 0 ? shown : freeIds.slice(0, 1);
    },
    set: (ids) => (tickedIds.value = ids),
  });

  const wantedBaselineId = ref<number | null>(null);
  /** Of a run until the verdict. The other receiver is the candidate. */
  const baselineId = computed({
    get: () =>
      receiverIds.value.find((id) => id === wantedBaselineId.value) ?? receiverIds.value[0] ?? null,
    set: (id) => (wantedBaselineId.value = id),
  });
  const hasReceivers = computed(() =>
    draft.value.untilVerdict ? receiverIds.value.length === 2 : receiverIds.value.length > 0,
  );

  /** By row of the draft, so that unticking gives back what was typed. */
  const trialsBeforeLimit = new WeakMap<object, string>();

  /** The number of trials becomes a limit, and a low one would end most runs without a verdict. */
  function setUntilVerdict(isOn: boolean): void {
    draft.value.untilVerdict = isOn;
    const limit = String(DEFAULT_MAX_PAIRS);
    for (const own of draft.value.starts) {
      if (isOn) {
        trialsBeforeLimit.set(own, own.trials);
        if (!(Number(own.trials) > DEFAULT_MAX_PAIRS)) own.trials = limit;
      } else if (own.trials === limit) {
        own.trials = trialsBeforeLimit.get(own) ?? limit;
      }
    }
  }

  const instrumentKinds = computed(() => instrumentsFor(planOf(draft.value)));
  const hasBuiltInInstruments = computed(() => instruments.areBuiltIn(receiverIds.value));

  const isStarting = ref(false);
  const failure = ref<string | null>(null);

  function applyPreset({ plan: settings }: Preset): void {
    const { name, notes, firmware } = draft.value;
    draft.value = draftOf({ ...settings, name, notes, firmware });
  }

  /** The same settings for another build. */
  function repeat(earlier: Plan): void {
    draft.value = draftOf({ ...earlier, ...UNLABELLED });
    ttff.isPlanning = true;
  }

  async function load(): Promise<void> {
    const path = await notices.attempt(chooseFileToOpen('Load a TTFF plan'));
    if (typeof path !== 'string') return;
    const loaded = await notices.attempt(api.call('ttff/loadPlan', { path }));
    if (loaded !== undefined) draft.value = draftOf(loaded);
  }

  async function save(): Promise<void> {
    const saved = plan.value;
    if (saved === null) return;
    const name = `${saved.name || 'ttff'}-plan.json`;
    await saveAs(name, (path) => api.call('ttff/savePlan', { path, plan: saved }));
  }

  async function start(): Promise<void> {
    const started = plan.value;
    if (started === null || !hasReceivers.value || isStarting.value) return;
    const ids = [...receiverIds.value];
    if (started.untilVerdict && ids[0] !== baselineId.value) ids.reverse();
    isStarting.value = true;
    failure.value = null;
    try {
      const { campaignIds } = await api.call('ttff/start', {
        receiverIds: ids,
        plan: started,
        wiring: instruments.take(instrumentKinds.value, hasBuiltInInstruments.value),
      });
      lastPlan.value = { ...started, ...UNLABELLED };
      Object.assign(draft.value, UNLABELLED);
      tickedIds.value = null;
      receivers.selectedId = ids[0] ?? null;
      ttff.tab = started.untilVerdict ? 'compare' : 'results';
      ttff.wantedStart = null;
      const shownId = campaignIds[started.untilVerdict ? 1 : 0];
      if (shownId !== undefined) ttff.show(shownId);
    } catch (cause) {
      failure.value = messageOf(cause);
    } finally {
      isStarting.value = false;
    }
  }

  return {
    draft,
    problems,
    plan,
    preset,
    candidates,
    receiverIds,
    baselineId,
    hasReceivers,
    instrumentKinds,
    hasBuiltInInstruments,
    isStarting,
    failure,
    setUntilVerdict,
    applyPreset,
    repeat,
    load,
    save,
    start,
  };
});
