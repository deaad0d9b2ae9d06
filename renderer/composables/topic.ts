import { shallowRef, toValue, watch, type MaybeRefOrGetter, type ShallowRef } from 'vue';
import type { Topics } from '../../shared/ipc/contract';
import type { ArgsOf, Batch, ItemOf } from '../../shared/ipc/define';
import { api } from '../api';

/** Null follows nothing. */
type TopicArgs<Name extends keyof Topics> = MaybeRefOrGetter<ArgsOf<Topics[Name]> | null>;

/**
 * Follows a stream for as long as the calling component or store lives. When `args` change,
 * `onBatch` first gets an empty reset, so that one receiver's data never shows under another's name.
 */
export function useTopic<Name extends keyof Topics>(
  name: Name,
  args: TopicArgs<Name>,
  onBatch: (batch: Batch<ItemOf<Topics[Name]>>) => void,
): { error: Readonly<ShallowRef<string | null>> } {
  const error = shallowRef<string | null>(null);
  watch(
    // By value: a getter makes a new object each time that it runs.
    () => JSON.stringify(toValue(args)),
    (_key, previousKey, onCleanup) => {
      error.value = null;
      if (previousKey !== undefined) onBatch({ reset: true, items: [], droppedCount: 0 });
      const present = toValue(args);
      if (present === null) return;
      onCleanup(api.subscribe(name, present, onBatch, (message) => (error.value = message)));
    },
    { immediate: true },
  );
  return { error };
}

/** The latest item of a topic whose items are whole states. Null until the first has come. */
export function useTopicState<Name extends keyof Topics>(
  name: Name,
  args: TopicArgs<Name>,
): {
  state: Readonly<ShallowRef<ItemOf<Topics[Name]> | null>>;
  error: Readonly<ShallowRef<string | null>>;
} {
  const state: ShallowRef<ItemOf<Topics[Name]> | null> = shallowRef(null);
  const { error } = useTopic(name, args, ({ reset, items }) => {
    if (reset || items.length > 0) state.value = items.at(-1) ?? null;
  });
  return { state, error };
}
