import type { OverviewMark } from '../../shared/ipc/views';
import type { Mark } from '../../shared/link/status';
import type { ScannedStart } from '../../shared/ttff/measure/scan';

/** The starts that a scan found, but for the resets that the session has `recorded` as marks. */
export function restartMarks(
  starts: readonly ScannedStart[],
  recorded: readonly Mark[],
): OverviewMark[] {
  const hasResetMarks = recorded.some(({ kind }) => kind === 'reset');
  return starts.flatMap(({ origin, start, atMs }): OverviewMark[] => {
    switch (origin) {
      case 'reset_command':
        return hasResetMarks ? [] : [{ kind: 'reset', text: `${start ?? 'a'} start`, atMs }];
      case 'start_up_message': {
        const text = 'Start-up message: a restart, or waking from a power-saving mode';
        return [{ kind: 'likelyRestart', text, atMs }];
      }
      case 'fix_lost': {
        const text = 'Likely restart: the fix was lost with the time, or after a silence';
        return [{ kind: 'likelyRestart', text, atMs }];
      }
      case 'log_start':
        return [];
    }
  });
}
