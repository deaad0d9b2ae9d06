import { BenchError } from '../../shared/base/errors';
import { hasPosition, type PositionedEpoch } from '../../shared/epoch/epoch';
import { meanPosition } from '../../shared/gnss/geodesy';
import { meanOf } from '../../shared/statistics/describe';
import type { ReferencePosition } from '../../shared/ttff/plan';
import type { ReceiverUnderTest } from './receiver-under-test';

const FIX_FOR_AVERAGE_MS = 300_000;

/** Waits up to `patienceMs` for a fix, then until that has lasted `settleMs`. False if none did. */
export async function settle(
  underTest: ReceiverUnderTest,
  settleMs: number,
  patienceMs: number,
  signal: AbortSignal,
): Promise<boolean> {
  const { clock } = underTest;
  const giveUpAtMs = clock.monotonicMs() + patienceMs;
  for (;;) {
    const hasFix = (): boolean => underTest.fixedSinceMs !== null;
    await underTest.until(
      () => hasFix() || underTest.isLinkDown,
      giveUpAtMs - clock.monotonicMs(),
      signal,
    );
    if (underTest.fixedSinceMs === null || underTest.isLinkDown) return false;
    const leftMs = underTest.fixedSinceMs + settleMs - clock.monotonicMs();
    if (leftMs <= 0) return true;
    if (!(await underTest.until(() => !hasFix() || underTest.isLinkDown, leftMs, signal)))
      return true;
    if (clock.monotonicMs() >= giveUpAtMs) return false;
  }
}

export async function averagePosition(
  underTest: ReceiverUnderTest,
  durationMs: number,
  signal: AbortSignal,
): Promise<ReferencePosition> {
  const fixes: PositionedEpoch[] = [];
  const unsubscribe = underTest.onEvent.on((event) => {
    if (event.kind !== 'epoch') return;
    if (event.epoch.fixType === '3d' && hasPosition(event.epoch)) fixes.push(event.epoch);
  });
  try {
    await underTest.until(
      () => fixes.length > 0 || underTest.isLinkDown,
      FIX_FOR_AVERAGE_MS,
      signal,
    );
    if (fixes.length > 0) await underTest.until(() => underTest.isLinkDown, durationMs, signal);
  } finally {
    unsubscribe();
  }
  const position = meanPosition(fixes);
  if (position === null || underTest.isLinkDown) {
    const cause = underTest.isLinkDown ? 'the link was lost' : 'no 3D fix came in five minutes';
    throw new BenchError(`The reference position could not be averaged: ${cause}.`);
  }
  const altitudesM = fixes.flatMap((fix) => (fix.altitudeHeld ? [] : (fix.altitudeMslM ?? [])));
  return { ...position, altitudeMslM: meanOf(altitudesM) };
}
