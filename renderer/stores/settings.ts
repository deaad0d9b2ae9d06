import { defineStore } from 'pinia';
import * as v from 'valibot';
import { computed, ref, shallowReactive, shallowRef, type WritableComputedRef } from 'vue';
import { api } from '../api';
import { useTopic } from '../composables/topic';
import { useNotices } from './notices';

/** What main keeps across runs for all windows. Read it through `useSetting`. */
export const useSettings = defineStore('settings', () => {
  const loaded = ref(false);
  const stored = shallowRef<Record<string, unknown>>({});
  /** A change shows at once, and holds until main has taken it and sent its state again. */
  const changes = shallowReactive(new Map<string, { json: string; isTaken: boolean }>());

  useTopic('settings', {}, ({ items }) => {
    stored.value = items.at(-1) ?? stored.value;
    for (const [key, { isTaken }] of changes) if (isTaken) changes.delete(key);
    loaded.value = true;
  });

  function jsonOf(key: string): string {
    return changes.get(key)?.json ?? JSON.stringify(stored.value[key] ?? null);
  }

  async function set(key: string, value: unknown): Promise<void> {
    const change = { json: JSON.stringify(value), isTaken: false };
    if (change.json === jsonOf(key)) return;
    changes.set(key, change);
    const result = await useNotices().attempt(api.call('settings/set', { key, value }));
    change.isTaken = result !== undefined;
  }

  return { loaded, jsonOf, set };
});

/** One remembered value: assign a whole new one to change it. What fails `schema` reads as `fallback`. */
export function useSetting<Value>(
  key: string,
  schema: v.GenericSchema<unknown, Value>,
  fallback: NoInfer<Value>,
): WritableComputedRef<Value> {
  const settings = useSettings();
  // Through its text, so that a change to another setting wakes nobody who reads this one.
  const json = computed(() => settings.jsonOf(key));
  return computed({
    get() {
      const parsed = v.safeParse(schema, JSON.parse(json.value));
      return parsed.success ? parsed.output : fallback;
    },
    set: (value) => void settings.set(key, value),
  });
}
