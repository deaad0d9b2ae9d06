import { setImmediate as nextTurn } from 'node:timers/promises';
import { EpochAssembler } from '../../shared/epoch/assembler';
import { OverviewBuilder } from '../../shared/epoch/overview';
import type { Overview } from '../../shared/ipc/views';
import { Framer } from '../../shared/protocol/framer';
import type { Store } from '../store/store';

const REPORT_PERIOD_MS = 400;
const BYTES_BETWEEN_CHECKS = 250_000;

/** Reports the overview as it grows, and last when it is whole. */
export async function readOverview(
  store: Store,
  sessionId: number,
  signal: AbortSignal,
  report: (overview: Overview) => void,
): Promise<void> {
  const { bytesReceived } = store.sessions.get(sessionId);
  const builder = new OverviewBuilder();
  for (const mark of store.sessions.marks(sessionId)) builder.addMark(mark);
  const assembler = new EpochAssembler((epoch) => builder.addEpoch(epoch));
  const framer = new Framer((piece) => {
    builder.addPiece(piece);
    if (piece.kind !== 'rejected') assembler.push(piece);
  });

  let bytesRead = 0;
  let checkedAtBytes = 0;
  let reportedAtMs = -Infinity;
  for (const { direction, bytes, atMs } of store.sessions.read(sessionId)) {
    if (direction === 'in') continue;
    framer.push(bytes, atMs);
    bytesRead += bytes.length;
    if (bytesRead - checkedAtBytes < BYTES_BETWEEN_CHECKS) continue;
    checkedAtBytes = bytesRead;
    await nextTurn();
    signal.throwIfAborted();
    if (performance.now() - reportedAtMs < REPORT_PERIOD_MS) continue;
    reportedAtMs = performance.now();
    report(builder.overview(Math.min(0.99, bytesRead / bytesReceived)));
  }
  framer.flush();
  assembler.flush();
  report(builder.overview());
}
