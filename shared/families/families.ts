import { interned, type Frame } from '../protocol/frame';
import { airoha } from './airoha';
import { casic } from './casic';
import type { Answer, Family, Sign } from './family';
import { mediatek } from './mediatek';
import { FAMILY_NAMES, type FamilyName } from './names';
import { pqtm } from './pqtm';
import { sirf } from './sirf/sirf';
import { ublox } from './ublox';

const BY_NAME: Readonly<Record<FamilyName, Family>> = {
  sirf,
  mediatek,
  airoha,
  pqtm,
  casic,
  ublox,
};

export const FAMILIES: readonly Family[] = FAMILY_NAMES.map((name) => BY_NAME[name]);

/** A receiver that shows no family is taken for SiRF. */
export function familyNamed(name: FamilyName | null): Family {
  return BY_NAME[name ?? 'sirf'];
}

const SIGNS = new Map(
  FAMILIES.flatMap((family) =>
    Object.entries(family.signs).map(([id, read]) => [interned(id), { family, read }]),
  ),
);

/** Needs no family: a log, or a receiver that is only listened to, may be of any. */
export function signOf(frame: Frame): Sign | null {
  const known = SIGNS.get(frame.id);
  // Only SiRF can switch checksums off. Another maker's sentence without one has been cut short.
  return known !== undefined && (frame.checked || known.family === sirf) ? known.read(frame) : null;
}

export function firmwareOf(frame: Frame): string | null {
  const sign = signOf(frame);
  return sign?.kind === 'firmware' ? sign.version : null;
}

/** Needs no family either: a receiver may answer a command that is not its own. */
export function answerTo(command: Frame, frame: Frame): Answer | null {
  for (const family of FAMILIES) {
    const answer = family.answerTo?.(command, frame);
    if (answer) return answer;
  }
  return null;
}
