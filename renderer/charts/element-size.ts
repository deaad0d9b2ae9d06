import { shallowRef, watch, type Ref, type ShallowRef } from 'vue';
import type { ChartSize } from './look';

/** Zero by zero while the element is not displayed. */
export function useElementSize(
  element: Readonly<Ref<HTMLElement | null>>,
): Readonly<ShallowRef<ChartSize>> {
  const size = shallowRef<ChartSize>({ widthPx: 0, heightPx: 0 });
  watch(element, (target, _previous, onCleanup) => {
    if (target === null) return;
    const observer = new ResizeObserver(() => {
      size.value = { widthPx: target.clientWidth, heightPx: target.clientHeight };
    });
    observer.observe(target);
    onCleanup(() => observer.disconnect());
  });
  return size;
}
