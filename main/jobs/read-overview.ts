import { setImmediate as nextTurn } from 'node:timers/promises';
import { OverviewBuilder } from '../../shared/epoch/overview';
import type { Overview, SessionPart } from '../../shared/ipc/views';
import { definitionFor } from '../../shared/protocol/catalogue';
import { Echoes } from '../../shared/link/echoes';
import { Framer } from '../../shared/protocol/framer';
import { StartScanner } from '../../shared/ttff/measure/scan';
import { DEFAULT_FIX_RULE } from '../../shared/ttff/plan';
import type { Store } from '../store/store';
import { restartMarks } from './restart-marks';

const REPORT_PERIOD_MS = 400;
const BYTES_BETWEEN_CHECKS = 250_000;
/** Read around a part, so that its first and last epochs are whole. */
const MARGIN_MS = 15_000;

/** Reports the overview as it grows, and last when it is whole. */
export async function readOverview(
  { sessions }: Store,
  { sessionId, part }: { sessionId: number; part?: SessionPart },
  signal: AbortSignal,
  report: (overview: Overview) => void,
): Promise<void> {
  const { durationMs } = sessions.get(sessionId);
  const { fromMs = 0, toMs = Infinity, area, withSatellites = part === undefined } = part ?? {};
  const builder = new OverviewBuilder(area);
  const marks = sessions.marks(sessionId);
  const gaps = marks.filter(({ kind }) => kind === 'gap');
  for (const mark of marks) if (mark.kind !== 'gap') builder.addMark(mark);

  const scanner = new StartScanner(DEFAULT_FIX_RULE, null, {
    skyDetail: withSatellites ? 'satellites' : 'signal',
    take(epoch) {
      if (epoch.atMs >= fromMs && epoch.atMs <= toMs) builder.addEpoch(epoch);
    },
  });
  const echoes = new Echoes();
  const received = new Framer((framed) => {
    const piece = echoes.screen(framed);
    builder.addPiece(piece);
    scanner.push(piece);
  });
  const sent = new Framer((piece) => {
    echoes.noteSent(piece);
    // A position that was sent to the receiver is none of its epochs.
    if (piece.kind !== 'rejected' && definitionFor(piece)?.direction === 'in') scanner.push(piece);
  });

  let uncheckedBytes = 0;
  let reportedAtMs = -Infinity;
  const range = { fromMs: Math.max(fromMs - MARGIN_MS, 0), toMs: toMs + MARGIN_MS };
  for (const { direction, bytes, atMs } of sessions.read(sessionId, range)) {
    for (let gap = gaps[0]; gap !== undefined && gap.atMs < atMs; gap = gaps[0]) {
      gaps.shift();
      received.flush();
      // Whatever its cause, a gap ends the epoch before it.
      scanner.takeMark({ ...gap, cause: undefined });
      builder.addMark(gap);
    }
    (direction === 'in' ? sent : received).push(bytes, atMs);
    uncheckedBytes += bytes.length;
    if (uncheckedBytes < BYTES_BETWEEN_CHECKS) continue;
    uncheckedBytes = 0;
    await nextTurn();
    signal.throwIfAborted();
    if (performance.now() - reportedAtMs < REPORT_PERIOD_MS) continue;
    reportedAtMs = performance.now();
    const fraction = (atMs - fromMs) / Math.max(Math.min(toMs, durationMs) - fromMs, 1);
    report(builder.overview(Math.min(Math.max(fraction, 0), 0.99)));
  }
  received.flush();
  const starts = scanner.finish();
  const restarts = part === undefined ? restartMarks(starts, marks) : [];
  for (const mark of [...gaps, ...restarts]) builder.addMark(mark);
  report(builder.overview());
}
