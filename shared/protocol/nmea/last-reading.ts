import type { Cursor, Remembered } from '../field';

const COMMA = 0x2c;
const STAR = 0x2a;
const LONGER_THAN_ANY_SENTENCE = 0x10000;

/**
 * A field's last bytes and their value. The sentences of an epoch repeat its time and position, and
 * most other figures last for many epochs. Comparing four words is quicker than reading them again.
 */
export class LastReading implements Remembered {
  value: unknown = null;
  /** With the comma or star that ends the field. The words overlap unless it is 16. */
  length = LONGER_THAN_ANY_SENTENCE;
  first = 0;
  second = 0;
  third = 0;
  fourth = 0;

  isRepeatedSource(last: string): string {
    return `at + ${last}.length <= limit &&
      view.getInt32(at + ${last}.length - 4, true) === ${last}.fourth &&
      view.getInt32(at, true) === ${last}.first &&
      (${last}.length <= 8 || (view.getInt32(at + 4, true) === ${last}.second &&
        view.getInt32(at + ${last}.length - 8, true) === ${last}.third))`;
  }

  keep({ bytes, view, end }: Cursor, start: number, next: number, value: unknown): void {
    const length = next - start;
    // Null is never kept, since a field that is unreadable must be counted each time.
    if (value === null || length < 4 || length > 16 || next > end + 1) return;
    if (bytes[next - 1] !== COMMA && bytes[next - 1] !== STAR) return;
    this.value = value;
    this.length = length;
    this.first = view.getInt32(start, true);
    this.fourth = view.getInt32(next - 4, true);
    if (length <= 8) return;
    this.second = view.getInt32(start + 4, true);
    this.third = view.getInt32(next - 8, true);
  }
}
