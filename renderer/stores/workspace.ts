import { defineStore } from 'pinia';
import * as v from 'valibot';
import { reactive, ref, shallowRef, watch } from 'vue';
import type { WindowName } from '../../shared/ipc/contract';
import { openPopOut, POP_OUT } from '../workspace/pop-out';
import { WINDOWS } from '../workspace/registry';
import { useNotices } from './notices';
import { useReceivers } from './receivers';
import { useSetting } from './settings';

/** What this page shows: the first screen or the dock, a dialog, and who follows which receiver. */
export const useWorkspace = defineStore('workspace', () => {
  const receivers = useReceivers();
  const isStartShown = ref(receivers.list.length === 0);
  const dialog = ref<'connect' | 'settings' | 'help' | null>(null);
  /** The session whose export dialog is open. */
  const exportedSessionId = ref<number | null>(null);
  /** The receiver whose Go to time dialog is open. */
  const goToReceiverId = ref<number | null>(null);
  /** As the dock wrote it. Null stands for the default. */
  const layout = useSetting('layout', v.unknown(), null);
  /** The dock brings this window to the front, and clears the request. */
  const requestedWindow = ref<WindowName | null>(null);
  /** The window whose place in the dock is being changed in a dialog. */
  const arrangedWindow = ref<WindowName | null>(null);
  const visibleWindows = shallowRef<readonly WindowName[]>([]);
  /** A window without an entry follows the selected receiver. */
  const pins = reactive(new Map<WindowName, number | null>());
  if (POP_OUT !== null) pins.set(POP_OUT.name, POP_OUT.receiverId);

  watch(
    () => receivers.selected?.id,
    (id) => {
      const hasWork = visibleWindows.value.some((name) => !WINDOWS[name].needsReceiver);
      isStartShown.value = id === undefined && !hasWork;
    },
  );

  function pinnedIdOf(name: WindowName): number | null {
    return receivers.find(pins.get(name) ?? null)?.id ?? null;
  }

  function popOut(name: WindowName): void {
    void useNotices().attempt(openPopOut(name, pinnedIdOf(name) ?? receivers.selected?.id ?? null));
  }

  function showWindow(name: WindowName): void {
    if (POP_OUT !== null) {
      if (POP_OUT.name !== name) popOut(name);
      return;
    }
    isStartShown.value = false;
    requestedWindow.value = name;
  }

  return {
    isStartShown,
    dialog,
    exportedSessionId,
    goToReceiverId,
    layout,
    requestedWindow,
    arrangedWindow,
    visibleWindows,
    pins,
    pinnedIdOf,
    popOut,
    showWindow,
  };
});
