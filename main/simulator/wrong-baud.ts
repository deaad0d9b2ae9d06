const BITS_PER_CHARACTER = 10;

/** What a UART at `listenBaud` makes of bytes that were sent back to back at `sendBaud`. */
export function heardAt(listenBaud: number, bytes: Uint8Array, sendBaud: number): Uint8Array {
  if (listenBaud === sendBaud) return bytes;
  // Time runs in the sender's bits. The line idles high.
  const levelAt = (time: number): number => {
    const byte = bytes[Math.floor(time / BITS_PER_CHARACTER)];
    const bit = Math.floor(time) % BITS_PER_CHARACTER;
    return byte === undefined ? 1 : ((0x200 | (byte << 1)) >> bit) & 1;
  };
  const listenerBit = sendBaud / listenBaud;
  const heard: number[] = [];
  for (let edge = 0; edge < bytes.length * BITS_PER_CHARACTER; edge++) {
    const isStartBit = levelAt(edge - 1) === 1 && levelAt(edge) === 0;
    if (!isStartBit) continue;
    let byte = 0;
    for (let bit = 0; bit < 8; bit++) byte |= levelAt(edge + (bit + 1.5) * listenerBit) << bit;
    heard.push(byte);
    edge += Math.floor(9.5 * listenerBit);
  }
  return Uint8Array.from(heard);
}
