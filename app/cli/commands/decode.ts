import type { Command } from 'commander';
import type { Direction, Piece } from '../../../shared/protocol/frame';
import { tell } from '../exit';
import { acceptChecksumsOption, examples, LOG_HELP } from '../options';

async function decode(
  input: string,
  { acceptChecksums }: { acceptChecksums?: string[] },
): Promise<void> {
  const { writeOutput } = await import('../../../main/system/output-file');
  const { NoFrameError } = await import('../../../main/logs/choose-reader');
  const { openLog } = await import('../../../main/logs/log-file');
  const { StreamDecoder } = await import('../../../main/logs/stream-decoder');
  const { describeSummary } = await import('../../../shared/epoch/summary');
  const { decodeFrame } = await import('../../../shared/protocol/catalogue');

  function jsonLine(piece: Piece, direction: Direction): string {
    const described =
      piece.kind === 'rejected'
        ? { rejected: piece.reason, length: piece.end - piece.start }
        : decodeFrame(piece);
    return `${JSON.stringify(direction === 'in' ? { ...described, direction } : described)}\n`;
  }

  const log = await openLog(input, undefined, acceptChecksums).catch((error: unknown) => {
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

export function addDecode(program: Command): void {
  program
    .command('decode')
    .description('Print every frame of a log as one line of JSON.')
    .argument('<input>', LOG_HELP)
    .addOption(acceptChecksumsOption())
    .addHelpText('after', examples('firstfix decode drive.nmea', 'firstfix decode - < bench.gp2'))
    .action(decode);
}
