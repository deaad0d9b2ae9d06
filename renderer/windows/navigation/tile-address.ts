export const DEFAULT_TILE_ADDRESS = 'https://tile.openstreetmap.org/{z}/{x}/{y}.png';

export const TILE_ADDRESS_RULE =
  'It must start with http:// or https://, and hold {z}, {x} and {y}.';

/** Leaflet fills these in, and throws on any other name in braces. */
const PLACEHOLDERS = /\{(?:[zxysr]|-y)\}/g;

export function isTileAddress(address: string): boolean {
  const hasPlaceholders = [/\{z\}/, /\{x\}/, /\{-?y\}/].every((one) => one.test(address));
  return (
    hasPlaceholders && /^https?:\/\/[^\s{}/]+\/[^\s{}]*$/.test(address.replace(PLACEHOLDERS, '0'))
  );
}

export function creditOf(address: string): string {
  const host = address.split('/')[2]?.split('@').at(-1) ?? '';
  return /(^|\.)openstreetmap\.org$/.test(host)
    ? '© OpenStreetMap contributors, openstreetmap.org/copyright'
    : `Map: ${host}`;
}
