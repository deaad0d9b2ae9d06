import { ref, watch, type ComputedRef, type Ref } from 'vue';
import { formatLocalTime } from '../../../shared/base/format';
import { steady } from '../../composables/steady';
import { useReceivers } from '../../stores/receivers';
import { useSessions } from '../../stores/sessions';

/** An open receiver, or a stored session that is not open. */
export interface Side {
  key: string;
  label: string;
  simulated: boolean;
  /** Null unless it is live: a replay is compared as the whole of its session. */
  liveId: number | null;
  sessionId: number | null;
  isOpen: boolean;
}

export interface Sides {
  all: ComputedRef<Side[]>;
  inputKey: Ref<string | null>;
  referenceKey: Ref<string | null>;
  input: ComputedRef<Side | null>;
  reference: ComputedRef<Side | null>;
}

/** What can be compared, and the two that are. */
export function useSides(): Sides {
  const receivers = useReceivers();
  const sessions = useSessions();
  const all = steady((): Side[] => {
    // By its session, so that the choice outlasts a disconnection.
    const open = receivers.list.map(({ id, simulated, sessionId, replay }) => ({
      key: sessionId === null ? `receiver ${id}` : `session ${sessionId}`,
      label: receivers.labelOf(id),
      simulated,
      liveId: replay === null ? id : null,
      sessionId,
      isOpen: true,
    }));
    const stored = (sessions.list ?? []).map(({ id, name, simulated, startedAt }) => ({
      key: `session ${id}`,
      label: `${name}, ${formatLocalTime(startedAt)}`,
      simulated,
      liveId: null,
      sessionId: id,
      isOpen: false,
    }));
    const keys = new Set<string>();
    return [...open, ...stored].filter(({ key }) => !keys.has(key) && keys.add(key));
  });
  const inputKey = ref<string | null>(null);
  const referenceKey = ref<string | null>(null);
  const find = (wanted: string | null): Side | null =>
    all.value.find(({ key }) => key === wanted) ?? null;

  // Open receivers fill the empty places. Stored sessions wait to be chosen, as they may be long.
  watch(
    all,
    (sides) => {
      for (const [own, other] of [
        [inputKey, referenceKey],
        [referenceKey, inputKey],
      ] as const) {
        if (find(own.value) !== null) continue;
        own.value = sides.find(({ key, isOpen }) => isOpen && key !== other.value)?.key ?? null;
      }
    },
    { immediate: true },
  );

  return {
    all,
    inputKey,
    referenceKey,
    input: steady(() => find(inputKey.value)),
    reference: steady(() => find(referenceKey.value)),
  };
}
