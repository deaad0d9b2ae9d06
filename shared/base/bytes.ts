/** Pairs of upper-case hex digits. */
export function toHex(bytes: Uint8Array, separator = ''): string {
  return Array.from(bytes, (byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(
    separator,
  );
}

/** Reads hex pairs, with any `0x`, commas and white space between them. Null if it is not that. */
export function fromHex(text: string): Uint8Array | null {
  const groups = text.split(/[\s,]+/).map((group) => group.replace(/^0x/i, ''));
  if (!groups.every((group) => /^([0-9a-f]{2})*$/i.test(group))) return null;
  return Uint8Array.from(groups.join('').match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

/** One character per byte, so that no byte is lost or merged. */
export function toLatin1(bytes: Uint8Array, start = 0, end = bytes.length): string {
  let text = '';
  for (let at = start; at < end; at++) text += String.fromCharCode(bytes[at] ?? 0);
  return text;
}

export function fromLatin1(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** Shows what a terminal would act on or hide as `\xNN`. */
export function escapeUnprintable(latin1: string): string {
  return latin1.replace(/[^ -~]/g, (character) => `\\x${toHex(fromLatin1(character))}`);
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}
