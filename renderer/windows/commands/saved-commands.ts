import { defineStore } from 'pinia';
import * as v from 'valibot';
import { useDialogs } from '../../stores/dialogs';
import { useSetting } from '../../stores/settings';

const MAX_TYPED = 50;

/** Commands kept across runs, each as the raw text that sends it. */
export const useSavedCommands = defineStore('savedCommands', () => {
  const favourites = useSetting(
    'favouriteCommands',
    v.array(v.object({ name: v.string(), wire: v.string() })),
    [],
  );
  /** Newest first. */
  const typed = useSetting('typedCommands', v.array(v.string()), []);

  async function addFavourite(wire: string, suggestedName: string): Promise<void> {
    const name = await useDialogs().ask(
      { title: 'Save as a favourite', message: wire, confirmLabel: 'Save' },
      { label: 'Name', initial: suggestedName },
    );
    if (name === null) return;
    favourites.value = [...favourites.value.filter((one) => one.wire !== wire), { name, wire }];
  }

  function removeFavourite(wire: string): void {
    favourites.value = favourites.value.filter((one) => one.wire !== wire);
  }

  function noteTyped(text: string): void {
    typed.value = [text, ...typed.value.filter((other) => other !== text)].slice(0, MAX_TYPED);
  }

  return { favourites, typed, addFavourite, removeFavourite, noteTyped };
});
