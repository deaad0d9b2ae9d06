import { inject, provide, ref, type InjectionKey, type Ref } from 'vue';

const WINDOW_VISIBLE: InjectionKey<Readonly<Ref<boolean>>> = Symbol('windowVisible');

export function provideWindowVisible(isVisible: Readonly<Ref<boolean>>): void {
  provide(WINDOW_VISIBLE, isVisible);
}

/** False while the window is behind another tab of the dock, where it stays mounted. */
export function useWindowVisible(): Readonly<Ref<boolean>> {
  return inject(WINDOW_VISIBLE, () => ref(true), true);
}
