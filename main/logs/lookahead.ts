import { concatBytes } from '../../shared/base/bytes';
import type { ByteStream } from './byte-source';

/** Shows the start of a stream without using it up, since a pipe cannot be read twice. */
export class Lookahead {
  head: Uint8Array = new Uint8Array(0);
  /** The head is the whole stream. */
  isAtEnd = false;
  private readonly iterator: AsyncIterator<Uint8Array>;

  constructor(stream: ByteStream) {
    this.iterator = stream[Symbol.asyncIterator]();
  }

  /** Reads until the head has at least this many bytes, or the stream ends. */
  async fill(byteCount: number): Promise<Uint8Array> {
    const parts = [this.head];
    let length = this.head.length;
    while (length < byteCount && !this.isAtEnd) {
      const next = await this.iterator.next();
      if (next.done === true) {
        this.isAtEnd = true;
      } else {
        parts.push(next.value);
        length += next.value.length;
      }
    }
    if (parts.length > 1) this.head = concatBytes(parts);
    return this.head;
  }

  /** The whole stream, less its first `skippedBytes`. */
  async *rest(skippedBytes = 0): ByteStream {
    const head = this.head.subarray(skippedBytes);
    this.head = new Uint8Array(0);
    if (head.length > 0) yield* slices(head);
    for await (const chunk of { [Symbol.asyncIterator]: () => this.iterator }) yield chunk;
  }
}

export function* slices(bytes: Uint8Array, sliceBytes = 256 * 1024): Iterable<Uint8Array> {
  for (let at = 0; at < bytes.length; at += sliceBytes) yield bytes.subarray(at, at + sliceBytes);
}

export function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, at) => bytes[at] === byte);
}
