// Framing for made-up data. It imports nothing, so it shares no mistake with the product.

/** As Latin-1 text, with its checksum and line end. */
export function sentence(body: string) {
  const sum = Buffer.from(body, 'latin1').reduce((all, byte) => all ^ byte, 0);
  return `$${body}*${sum.toString(16).toUpperCase().padStart(2, '0')}\r\n`;
}

export const sentenceBytes = (body: string) => Buffer.from(sentence(body), 'latin1');

/** For a payload of under 256 bytes. */
export function ospPacket(payload: Buffer | number[]) {
  const sum = [...payload].reduce((all, byte) => all + byte, 0) & 0x7fff;
  return Buffer.from([0xa0, 0xa2, 0, payload.length, ...payload, sum >> 8, sum & 255, 0xb0, 0xb3]);
}

/** `code` is the class, then the ID. */
export function ubxFrame(code: number, payload: Buffer) {
  const body = Buffer.from([code >> 8, code, payload.length, payload.length >> 8, ...payload]);
  let [a, b] = [0, 0];
  for (const byte of body) b += a += byte;
  return Buffer.from([0xb5, 0x62, ...body, a, b]);
}
