/** In the order in which an unknown receiver is asked: CASIC chips answer some UBX too. */
export const FAMILY_NAMES = ['sirf', 'mediatek', 'airoha', 'pqtm', 'casic', 'ublox'] as const;

export type FamilyName = (typeof FAMILY_NAMES)[number];

export const FAMILY_TITLES: Readonly<Record<FamilyName, string>> = {
  sirf: 'SiRF',
  mediatek: 'MediaTek',
  airoha: 'Airoha',
  pqtm: 'Quectel PQTM',
  casic: 'CASIC',
  ublox: 'u-blox',
};
