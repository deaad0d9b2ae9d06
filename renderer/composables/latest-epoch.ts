import { shallowRef, type ShallowRef } from 'vue';
import { hasPosition, type Epoch, type PositionedEpoch } from '../../shared/epoch/epoch';
import { useTopic } from './topic';
import { useWindowReceiver } from './window-receiver';

/** The newest epoch of this window's receiver, and the newest with a position. */
export function useLatestEpoch(): {
  epoch: ShallowRef<Epoch | null>;
  fix: ShallowRef<PositionedEpoch | null>;
} {
  const epoch = shallowRef<Epoch | null>(null);
  const fix = shallowRef<PositionedEpoch | null>(null);
  useTopic('receiver/epochs', useWindowReceiver().topicArgs, ({ reset, items }) => {
    epoch.value = items.at(-1) ?? (reset ? null : epoch.value);
    fix.value = items.findLast(hasPosition) ?? (reset ? null : fix.value);
  });
  return { epoch, fix };
}
