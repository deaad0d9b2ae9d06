import { InputError } from '../../../shared/base/errors';
import type { FamilyName } from '../../../shared/families/names';
import { parseSettings, type SimulatorSettings } from '../settings';
import { airoha } from './airoha';
import { casic } from './casic';
import type { Dialect } from './dialect';
import { mediatek } from './mediatek';
import { pqtm } from './pqtm';
import { sirf } from './sirf/sirf';
import { ublox } from './ublox/ublox';

export const DIALECTS: Readonly<Record<FamilyName, Dialect>> = {
  sirf,
  mediatek,
  airoha,
  pqtm,
  casic,
  ublox,
};

/** The settings of a source, over the defaults of its family. */
export function familySettings(source: string): SimulatorSettings {
  const { family, protocol } = parseSettings(source);
  const { protocols, defaults = '' } = DIALECTS[family];
  if (!protocols.includes(protocol)) {
    throw new InputError(
      `The simulator’s protocol must be ${protocols.join(' or ')} for family=${family}, not "${protocol}".`,
    );
  }
  return parseSettings(`${defaults},${source.replace(/^sim:/i, '')}`);
}
