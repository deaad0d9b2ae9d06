import type { Handlers } from '../ipc/endpoint';
import type { ExchangeOptions } from '../orbits/exchange';
import { readOrbits } from '../orbits/orbit-file';
import { restorablePart, restoreOrbits } from '../orbits/restore';
import { saveOrbits } from '../orbits/save';
import type { Receiver } from '../receiver/receiver';
import { checkOutput } from '../system/output-file';
import { absolutePath } from '../system/typed-path';
import type { LiveReceiver } from './live-receiver';
import type { Receivers } from './receivers';

/** Another command in between could erase the orbits, or change the protocol under the work. */
function reserved<Result>(
  live: LiveReceiver,
  purpose: string,
  work: (receiver: Receiver, options: ExchangeOptions) => Promise<Result>,
): Promise<Result> {
  const stop = new AbortController();
  const result = work(live.free(), { signal: stop.signal }).finally(() => {
    live.reservation = null;
  });
  const end = async (): Promise<void> => {
    stop.abort();
    await Promise.allSettled([result]);
  };
  live.reservation = { purpose, end };
  return result;
}

export function orbitHandlers(
  receivers: Receivers,
): Pick<Handlers['calls'], 'orbits/save' | 'orbits/restore'> {
  return {
    'orbits/save': ({ receiverId, path: typedPath }) => {
      const path = absolutePath(typedPath);
      checkOutput(path, []);
      return reserved(receivers.live(receiverId), 'the saving of orbits', (receiver, options) =>
        saveOrbits(receiver, path, options),
      );
    },
    'orbits/restore': async ({ receiverId, path }) => {
      const saved = await readOrbits(absolutePath(path));
      return reserved(receivers.live(receiverId), 'the restoring of orbits', (receiver, options) =>
        restoreOrbits(receiver, restorablePart(saved, receiver.clock.unixMs()), options),
      );
    },
  };
}
