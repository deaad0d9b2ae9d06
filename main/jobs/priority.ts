import { access } from 'node:fs/promises';
import { constants, getPriority, setPriority } from 'node:os';

/**
 * Lets the thread that stamps bytes go before this one where they share a core. Only Linux keeps a
 * priority for each thread: elsewhere the call would slow the whole process.
 */
export async function giveWayToStamps(): Promise<void> {
  if (process.platform !== 'linux') return;
  try {
    // Node starts its thread pool at the first use, and the pool must not inherit the priority.
    await access('/');
    setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
  } catch {
    // A sandbox may forbid it, and the work goes on all the same.
  }
}
