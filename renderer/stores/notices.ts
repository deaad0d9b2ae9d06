import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { CancelledError, messageOf } from '../../shared/base/errors';

interface Notice {
  id: number;
  kind: 'info' | 'error';
  text: string;
}

const INFO_LIFE_MS = 4000;
const MAX_NOTICES = 4;

/** Short messages at the foot of the window. Errors stay until they are dismissed. */
export const useNotices = defineStore('notices', () => {
  const list = shallowRef<Notice[]>([]);
  let lastId = 0;

  function dismiss(id: number): void {
    list.value = list.value.filter((notice) => notice.id !== id);
  }

  function add(kind: Notice['kind'], text: string): number {
    const others = list.value.filter((notice) => notice.text !== text);
    list.value = [...others, { id: ++lastId, kind, text }].slice(-MAX_NOTICES);
    return lastId;
  }

  function info(text: string): void {
    setTimeout(dismiss, INFO_LIFE_MS, add('info', text));
  }

  function error(cause: unknown): void {
    const text = messageOf(cause);
    // Only the text of an error crosses from main. What the user stopped has not failed.
    if (text !== new CancelledError().message) add('error', text);
  }

  /** The result of `work`; or undefined, once its failure has been shown. */
  async function attempt<Result>(work: Promise<Result>): Promise<Result | undefined> {
    try {
      return await work;
    } catch (cause) {
      error(cause);
      return undefined;
    }
  }

  return { list, dismiss, info, error, attempt };
});
