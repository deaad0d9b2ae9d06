import { defineStore } from 'pinia';
import * as v from 'valibot';
import { computed, ref, watchSyncEffect, type Ref } from 'vue';
import { useSetting } from './settings';

export const THEME_NAMES = { system: 'As the system', light: 'Light', dark: 'Dark' } as const;

const BASE_REM_PX = 13;
/** For a 4K screen that the system does not scale. */
const LARGE_REM_PX = 18;

function matches(query: string): Ref<boolean> {
  const media = matchMedia(query);
  const isMatched = ref(media.matches);
  media.addEventListener('change', () => (isMatched.value = media.matches));
  return isMatched;
}

/** When `isDark` or `remPx` changes, the page's CSS variables have changed already. */
export const useTheme = defineStore('theme', () => {
  const choice = useSetting('theme', v.picklist(['system', 'light', 'dark']), 'system');
  const isSystemDark = matches('(prefers-color-scheme: dark)');
  const isHuge = matches('(min-width: 3000px) and (min-height: 1600px)');
  const isDark = computed(() =>
    choice.value === 'system' ? isSystemDark.value : choice.value === 'dark',
  );
  const remPx = computed(() => (isHuge.value ? LARGE_REM_PX : BASE_REM_PX));

  watchSyncEffect(() => {
    document.documentElement.dataset.theme = isDark.value ? 'dark' : 'light';
    document.documentElement.style.fontSize = `${remPx.value}px`;
  });

  return { choice, isDark, remPx };
});
