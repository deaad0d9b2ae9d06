import { computed, inject, provide, type ComputedRef, type InjectionKey } from 'vue';
import { hasPosition, saysNoFix, type Epoch } from '../../../shared/epoch/epoch';
import type { TimeRange } from '../../../shared/epoch/series';
import type { Overview, Track } from '../../../shared/ipc/views';
import { useSpanChoice, type SpanChooser } from '../../composables/span-choice';
import { samplesOf } from '../../history/series';
import { describeSpan } from '../../history/span-text';
import { useEpochs } from '../../stores/epochs';

/** The stretch of the session that the window's plots cover. */
export interface Span extends SpanChooser {
  range: ComputedRef<TimeRange>;
  track: ComputedRef<Track>;
  /** Such as `Recent, 0:01:00 to 0:31:00`. */
  text: ComputedRef<string>;
}

const SPAN: InjectionKey<Span> = Symbol('span');

function rangeOf({ toMs, marks }: Overview): TimeRange {
  return { fromMs: 0, toMs: Math.max(toMs, marks.at(-1)?.atMs ?? 0) };
}

function trackOf(epochs: readonly Epoch[]): Track {
  const breaksAtMs = samplesOf(epochs, (epoch) => (saysNoFix(epoch) ? null : 1))
    .filter(([, value]) => value === null)
    .map(([atMs]) => atMs);
  return { points: epochs.filter(hasPosition), breaksAtMs, isThinned: false };
}

export function provideSpan(): Span {
  const { epochs } = useEpochs();
  const { choice, overview, error } = useSpanChoice();
  const range = computed(() =>
    overview.value === null
      ? { fromMs: epochs.value[0]?.atMs ?? 0, toMs: epochs.value.at(-1)?.atMs ?? 0 }
      : rangeOf(overview.value),
  );
  const span: Span = {
    choice,
    overview,
    error,
    range,
    track: computed(() => overview.value?.track ?? trackOf(epochs.value)),
    text: computed(() => describeSpan(overview.value, range.value)),
  };
  provide(SPAN, span);
  return span;
}

export function useSpan(): Span {
  return inject(SPAN, provideSpan, true);
}
