import { computed, type ComputedRef } from 'vue';

/** Like `computed`, but keeps its last value while the new one is equal as JSON, so nothing redraws. */
export function steady<Value>(get: () => Value): ComputedRef<Value> {
  return computed<Value>((previous) => {
    const next = get();
    const isSame = previous !== undefined && JSON.stringify(previous) === JSON.stringify(next);
    return isSame ? previous : next;
  });
}
