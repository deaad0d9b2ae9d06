import { defineStore } from 'pinia';
import { shallowRef } from 'vue';

interface Question {
  title: string;
  message: string;
  /** Names the action: "Delete", never "OK". */
  confirmLabel: string;
  danger?: boolean;
}

interface TextField {
  label: string;
  initial: string;
  /** Why this text cannot be accepted; null if it can. */
  problemOf?: (text: string) => string | null;
}

interface OpenQuestion extends Question {
  id: number;
  field: TextField | null;
  answer(text: string | null): void;
}

/** Questions that need an answer before anything else happens. */
export const useDialogs = defineStore('dialogs', () => {
  const current = shallowRef<OpenQuestion | null>(null);
  let lastId = 0;

  /** The text that was typed; null when the user cancels. */
  function ask(question: Question, field: TextField | null): Promise<string | null> {
    current.value?.answer(null);
    return new Promise((resolve) => {
      const answer = (text: string | null): void => {
        current.value = null;
        resolve(text);
      };
      current.value = { ...question, id: ++lastId, field, answer };
    });
  }

  async function confirm(question: Question): Promise<boolean> {
    return (await ask(question, null)) !== null;
  }

  return { current, ask, confirm };
});
