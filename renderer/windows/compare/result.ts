import { inject, provide, shallowRef, type InjectionKey, type Ref } from 'vue';
import type { Accuracy } from '../../../shared/accuracy/accuracy';
import { sourceFacts } from '../../../shared/accuracy/tables';

type Result = Readonly<Ref<Accuracy | null>>;

const RESULT: InjectionKey<Result> = Symbol('comparison');

export function provideResult(result: Result): void {
  provide(RESULT, result);
}

/** What the surrounding Compare window shows. */
export function useResult(): Result {
  return inject(RESULT, () => shallowRef(null), true);
}

/** For a PNG, which must name both sides. */
export const captionOf = (result: Accuracy | null): string[] =>
  result === null ? [] : sourceFacts(result).map((fact) => fact.join(': '));
