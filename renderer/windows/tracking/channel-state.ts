import { CHANNEL_STATE_BITS } from '../../../shared/protocol/osp/codings';

export function formatStateCode(state: number): string {
  return state.toString(16).toUpperCase().padStart(4, '0');
}

/** Bits above the eighth vary with the firmware, and show only in the code. */
export function describeChannelState(state: number): string {
  const labels = CHANNEL_STATE_BITS.filter(({ bit }) => (state >> bit) & 1).map(
    ({ label }) => label,
  );
  return labels.length === 0 ? 'Not acquired' : labels.join(' · ');
}
