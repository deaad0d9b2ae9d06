import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';

const ENOUGH_YOUNG_BYTES = 14 * 2 ** 20;
const CHECK_MS = 100;

/**
 * Over a gigabyte of streaming, V8 doubles its young generation to 128 MB for no gain in speed,
 * and each collection then holds up the stamps for longer. The flag that caps it works only at
 * start-up, so this stops the doubling instead.
 */
export function limitHeapGrowth(): void {
  const timer = setInterval(() => {
    const young = getHeapSpaceStatistics().find((space) => space.space_name === 'new_space');
    if ((young?.space_size ?? 0) < ENOUGH_YOUNG_BYTES) return;
    setFlagsFromString('--semi-space-growth-factor=1');
    clearInterval(timer);
  }, CHECK_MS).unref();
}
