export const SPEED_OF_LIGHT_MPS = 299_792_458;
export const L1_HZ = 1_575_420_000;
export const L1_WAVELENGTH_M = SPEED_OF_LIGHT_MPS / L1_HZ;
