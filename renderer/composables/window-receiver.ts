import { computed, inject, provide, type ComputedRef, type InjectionKey } from 'vue';
import type { ReceiverView } from '../../shared/ipc/views';
import { useReceivers } from '../stores/receivers';

export interface WindowReceiver {
  /** A new object several times a second. To react to a change of receiver, watch `receiverId`. */
  receiver: ComputedRef<ReceiverView | null>;
  receiverId: ComputedRef<number | null>;
  /** The arguments of the `receiver/…` topics. */
  topicArgs: ComputedRef<{ receiverId: number } | null>;
}

const WINDOW_RECEIVER: InjectionKey<WindowReceiver> = Symbol('windowReceiver');

function follow(pinnedId: () => number | null): WindowReceiver {
  const receivers = useReceivers();
  const receiver = computed(() => receivers.find(pinnedId()) ?? receivers.selected);
  const receiverId = computed(() => receiver.value?.id ?? null);
  const topicArgs = computed(() =>
    receiverId.value === null ? null : { receiverId: receiverId.value },
  );
  return { receiver, receiverId, topicArgs };
}

/** Everything inside shows the pinned receiver while that is open, and else the selected one. */
export function provideWindowReceiver(pinnedId: () => number | null): WindowReceiver {
  const followed = follow(pinnedId);
  provide(WINDOW_RECEIVER, followed);
  return followed;
}

/** The receiver that the surrounding window follows. */
export function useWindowReceiver(): WindowReceiver {
  return inject(WINDOW_RECEIVER, () => follow(() => null), true);
}
