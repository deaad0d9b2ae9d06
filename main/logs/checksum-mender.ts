import { counted } from '../../shared/base/format';
import type { TimedBytes } from '../../shared/link/session';

const DOLLAR = 0x24;
const STAR = 0x2a;
const COMMA = 0x2c;
const MAX_ADDRESS_LENGTH = 16;

/**
 * Writes the right checksum into the sentences that the user has chosen to trust, so that every
 * later reading of the bytes, a stored session's too, takes them. No byte moves.
 */
export class ChecksumMender {
  private readonly kinds: readonly string[];
  private mendedCount = 0;
  private place: 'outside' | 'address' | 'fields' | 'firstDigit' | 'secondDigit' = 'outside';
  private address = '';
  private checksum = 0;
  private isMended = false;

  /** Each of `kinds` is a type from any talker, such as `RMC`, or an address, such as `GPRMC`. */
  constructor(kinds: readonly string[] = []) {
    this.kinds = kinds.map((kind) => kind.toUpperCase().replace('$', ''));
  }

  get notes(): string[] {
    if (this.kinds.length === 0) return [];
    return [
      `Accepted despite a wrong checksum: ${counted(this.mendedCount, `${this.kinds.join(' or ')} sentence`)}.`,
    ];
  }

  mend(chunk: TimedBytes): TimedBytes {
    if (this.kinds.length === 0 || chunk.direction === 'in') return chunk;
    const bytes = new Uint8Array(chunk.bytes);
    for (let at = 0; at < bytes.length; at++) bytes[at] = this.take(bytes[at] ?? 0);
    return { ...chunk, bytes };
  }

  private take(byte: number): number {
    if (byte === DOLLAR) {
      this.place = 'address';
      this.address = '';
      this.checksum = 0;
      this.isMended = false;
    } else if (this.place === 'outside' || byte < 0x20 || byte > 0x7e) {
      this.place = 'outside';
    } else if (this.place === 'firstDigit' || this.place === 'secondDigit') {
      return this.takeDigit(byte);
    } else {
      if (this.place === 'address') this.takeAddress(byte);
      if (byte !== STAR) this.checksum ^= byte;
      else if (this.place === 'fields') this.place = 'firstDigit';
    }
    return byte;
  }

  private takeAddress(byte: number): void {
    const { address, kinds } = this;
    if (byte !== COMMA && byte !== STAR && address.length < MAX_ADDRESS_LENGTH) {
      this.address += String.fromCharCode(byte);
      return;
    }
    const type = address.startsWith('P') ? address : address.slice(2);
    this.place = kinds.includes(address) || kinds.includes(type) ? 'fields' : 'outside';
  }

  private takeDigit(byte: number): number {
    const isFirst = this.place === 'firstDigit';
    const stated = parseInt(String.fromCharCode(byte), 16);
    const right = isFirst ? this.checksum >> 4 : this.checksum & 0xf;
    this.place = isFirst && stated >= 0 ? 'secondDigit' : 'outside';
    if (Number.isNaN(stated) || stated === right) return byte;
    if (!this.isMended) this.mendedCount++;
    this.isMended = true;
    return right.toString(16).toUpperCase().charCodeAt(0);
  }
}
