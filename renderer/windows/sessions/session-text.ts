import { onBeforeUnmount, ref, watch, type Ref } from 'vue';
import type { SessionInfo } from '../../../shared/link/session';
import { api } from '../../api';
import { useNotices } from '../../stores/notices';

const SAVE_DELAY_MS = 600;

/** A session's name or notes, saved while they are typed: no button to forget. */
export function useSessionText(
  session: () => SessionInfo,
  key: 'name' | 'notes',
): { text: Ref<string>; save: () => void } {
  const notices = useNotices();
  const sessionId = session().id;
  const text = ref(session()[key]);
  let savedText = text.value;
  let timer: number | undefined;

  function save(): void {
    clearTimeout(timer);
    if (text.value === savedText || (key === 'name' && text.value.trim() === '')) return;
    savedText = text.value;
    void notices.attempt(api.call('sessions/update', { sessionId, [key]: savedText }));
  }

  watch(text, () => {
    clearTimeout(timer);
    timer = setTimeout(save, SAVE_DELAY_MS);
  });

  // A change from another window shows here, unless this one is being typed in.
  watch(
    () => session()[key],
    (stored) => {
      if (!document.hasFocus() && text.value === savedText) text.value = savedText = stored;
    },
  );

  onBeforeUnmount(save);
  return { text, save };
}
