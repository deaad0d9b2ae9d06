import type { Frame } from '../protocol/frame';
import type { Family, Sign } from './family';
import { sirf } from './sirf/sirf';

export const FAMILIES: readonly Family[] = [sirf];

/** A receiver that shows no family is taken for this one. */
export const DEFAULT_FAMILY = sirf;

const SIGNS = new Map(FAMILIES.flatMap(({ signs }) => Object.entries(signs)));

/** Needs no family: a log, or a receiver that is only listened to, may be of any. */
export function signOf(frame: Frame): Sign | null {
  return SIGNS.get(frame.id)?.(frame) ?? null;
}

export function firmwareOf(frame: Frame): string | null {
  const sign = signOf(frame);
  return sign?.kind === 'firmware' ? sign.version : null;
}
