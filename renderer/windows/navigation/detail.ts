import { computed, shallowRef, watch, type ComputedRef } from 'vue';
import { stretchOfAtLeast, type TimeRange } from '../../../shared/epoch/series';
import type { Area, Overview, SessionPart } from '../../../shared/ipc/views';
import { steady } from '../../composables/steady';
import { useTopic } from '../../composables/topic';
import { useWindowReceiver } from '../../composables/window-receiver';

/** A drag or a turn of the wheel is over when it has paused for this long. */
const SETTLE_MS = 150;
const STEPS_PER_VIEW = 32;
/** Holds a sample beyond each edge of the plot, even of a slow receiver. */
const MIN_MARGIN_MS = 15_000;
const AREA_MARGIN = 1.25;

/** Moves in steps, so that a view which follows a live session is not read again at each epoch. */
function roundedOut({ fromMs, toMs }: TimeRange, marginMs: number): TimeRange {
  const stepMs = stretchOfAtLeast((toMs - fromMs) / STEPS_PER_VIEW);
  return {
    fromMs: Math.max(Math.floor((fromMs - marginMs) / stepMs) * stepMs, 0),
    toMs: Math.ceil((toMs + marginMs) / stepMs) * stepMs,
  };
}

export const timePartOf = (shown: TimeRange): SessionPart => roundedOut(shown, MIN_MARGIN_MS);

export function areaPartOf(shown: Area, session: TimeRange): SessionPart {
  return { ...roundedOut(session, 0), area: { ...shown, radiusM: shown.radiusM * AREA_MARGIN } };
}

/**
 * Reads the part of the session that a plot is zoomed into, from the database. The last part that
 * was read stays until the next is whole.
 */
export function useDetail(wantedPart: () => SessionPart | null): {
  detail: ComputedRef<Overview | null>;
  part: ComputedRef<SessionPart | null>;
  /** Null unless the plot is coarser than it could be. */
  status: ComputedRef<string | null>;
} {
  const { receiver } = useWindowReceiver();
  const wanted = steady(() => {
    const [sessionId, part] = [receiver.value?.sessionId ?? null, wantedPart()];
    return sessionId === null || part === null ? null : { sessionId, part };
  });
  const asked = shallowRef(wanted.value);
  const read = shallowRef<{ part: SessionPart; overview: Overview } | null>(null);
  const fractionRead = shallowRef(0);

  watch(wanted, (next, _previous, onCleanup) => {
    if (next?.sessionId !== asked.value?.sessionId) asked.value = read.value = null;
    const timer = setTimeout(() => (asked.value = next), SETTLE_MS);
    onCleanup(() => clearTimeout(timer));
  });
  const { error } = useTopic('sessions/overview', asked, ({ items }) => {
    const overview = items.at(-1);
    fractionRead.value = overview?.fractionRead ?? 0;
    if (overview?.fractionRead === 1 && asked.value !== null)
      read.value = { part: asked.value.part, overview };
  });

  return {
    detail: computed(() => read.value?.overview ?? null),
    part: computed(() => read.value?.part ?? null),
    status: computed(() => {
      if (wanted.value === null) return null;
      if (error.value !== null) return `No finer detail: ${error.value}`;
      const fraction = asked.value === wanted.value ? fractionRead.value : 0;
      return fraction < 1 ? `Adding detail, ${Math.floor(fraction * 100)}%` : null;
    }),
  };
}
