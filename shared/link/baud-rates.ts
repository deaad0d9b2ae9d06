import { BAUD_RATES } from '../protocol/port';

/** Newer receivers use these. SiRF's commands do not offer them. */
export const FAST_BAUD_RATES: readonly number[] = [230400, 460800, 921600];

/** The rates that a port is offered at, and searched at. */
export const HOST_BAUD_RATES: readonly number[] = [...BAUD_RATES, ...FAST_BAUD_RATES];
