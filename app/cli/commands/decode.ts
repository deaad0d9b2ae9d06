import { writeOutput } from '../../../main/system/output-file';
import { NoFrameError } from '../../../main/logs/choose-reader';
import { openLog } from '../../../main/logs/log-file';
import { StreamDecoder } from '../../../main/logs/stream-decoder';
import { describeSummary } from '../../../shared/epoch/summary';
import { decodeFrame } from '../../../shared/protocol/catalogue';
import type { Direction, Piece } from '../../../shared/protocol/frame';
import { tell } from '../exit';

function jsonLine(piece: Piece, direction: Direction): string {
  const described =
    piece.kind === 'rejected'
      ? { rejected: piece.reason, length: piece.end - piece.start }
      : decodeFrame(piece);
  return `${JSON.stringify(direction === 'in' ? { ...described, direction } : described)}\n`;
}

export async function decode(input: string): Promise<void> {
  const log = await openLog(input).catch((error: unknown) => {
    const rejected = error instanceof NoFrameError ? error.rejected : [];
    process.stdout.write(rejected.map((piece) => jsonLine(piece, 'out')).join(''));
    throw error;
  });
  const lines: string[] = [];
  const decoder = new StreamDecoder({
    onPiece: (piece, direction) => lines.push(jsonLine(piece, direction)),
  });
  try {
    await writeOutput(null, [log.stats], async (write) => {
      for await (const batch of log.batches()) {
        for (const chunk of batch) decoder.push(chunk);
        await write(lines.splice(0).join(''));
      }
      decoder.finish();
      await write(lines.join(''));
    });
  } finally {
    log.close();
  }
  tell(describeSummary({ ...decoder.summary, notes: log.notes }));
}
