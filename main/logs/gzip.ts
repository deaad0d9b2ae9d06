import { codeOf } from '../../shared/base/errors';
import type { ByteStream } from './byte-source';
import { slices } from './lookahead';

export const GZIP_MAGIC = [0x1f, 0x8b];

/** Deflate can expand a thousandfold, so this bounds what one step holds. */
const STEP_BYTES = 32 * 1024;
const OUTPUT_KIB = 64;

/** Gives all that can be unpacked, also from a file that a power cut left unfinished. */
export async function* gunzip(packed: ByteStream, notes: string[]): ByteStream {
  const { createGunzip } = await import('node:zlib');
  const inflater = createGunzip({ chunkSize: OUTPUT_KIB * 1024 });
  const unpacked: Uint8Array[] = [];
  const state = { isOver: false, wake: (): void => undefined };
  const stop = (): void => {
    state.isOver = true;
    state.wake();
  };
  inflater.on('data', (chunk: Uint8Array) => unpacked.push(chunk));
  inflater.on('end', stop);
  inflater.on('error', (error) => {
    // At damage, zlib drops the output of the step that met it.
    notes.push(
      codeOf(error) === 'Z_BUF_ERROR'
        ? 'The gzip data is cut short; all before that point was read.'
        : `The gzip data is damaged; it was read to within ${OUTPUT_KIB} KiB of that point, and gunzip may save more.`,
    );
    stop();
  });
  const step = (start: (done: () => void) => void): Promise<void> =>
    new Promise((resolve) => {
      state.wake = resolve;
      if (state.isOver) resolve();
      else start(resolve);
    });

  try {
    for await (const chunk of packed) {
      for (const slice of slices(chunk, STEP_BYTES)) {
        await step((done) => inflater.write(slice, done));
        yield* unpacked.splice(0);
      }
      if (state.isOver) break;
    }
    await step(() => inflater.end());
    yield* unpacked.splice(0);
  } finally {
    inflater.destroy();
  }
}
