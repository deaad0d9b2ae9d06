import { inject, provide, shallowRef, type InjectionKey, type Ref } from 'vue';
import type { Accuracy } from '../../../shared/accuracy/accuracy';

type Result = Readonly<Ref<Accuracy | null>>;

const RESULT: InjectionKey<Result> = Symbol('comparison');

export function provideResult(result: Result): void {
  provide(RESULT, result);
}

/** What the surrounding Compare window shows. */
export function useResult(): Result {
  return inject(RESULT, () => shallowRef(null), true);
}
