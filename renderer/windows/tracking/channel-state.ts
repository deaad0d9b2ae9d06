import { CHANNEL_STATE_BITS } from '../../../shared/protocol/osp/codings';

export function formatStateCode(state: number): string {
  return state.toString(16).toUpperCase().padStart(4, '0');
}

const LOCK_BITS = 0x3f;
const ACQUIRED = 1;
/** By bit, from 1. */
const STAGES = ['carrier phase', 'bit sync', 'subframe sync', 'carrier lock', 'code lock'];

/** Bits above the eighth vary with the firmware, and show only in the code. */
function labelsOf(state: number): string[] {
  return CHANNEL_STATE_BITS.filter(({ bit }) => (state >> bit) & 1).map(({ label }) => label);
}

export function describeChannelState(state: number): string {
  return labelsOf(state).join(', ') || 'Not acquired';
}

/** Short enough for one line: a channel that is nearly locked is described by what it lacks. */
export function summariseChannelState(state: number): string {
  const lacking = STAGES.filter((_, index) => !((state >> (index + 1)) & 1));
  if (!(state & ACQUIRED) || lacking.length > 2) return describeChannelState(state);
  const lacks = lacking.join(' or ');
  return [lacks === '' ? 'Full lock' : `No ${lacks}`, ...labelsOf(state & ~LOCK_BITS)].join(', ');
}
