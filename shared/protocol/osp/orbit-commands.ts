import { hexBytes } from '../binary-fields';
import { defineOsp } from './packet';

// No recording shows a SiRFstarIV taking these, so an ACK proves little: poll again and compare.

export const osp130 = defineOsp('130', {
  direction: 'in',
  title: 'Set almanac',
  fields: {
    rows: hexBytes(32 * 28, {
      label: 'Almanac',
      note: 'For PRN 1 to 32, each OSP 14 after its PRN.',
    }),
  },
  effect: () => ({
    completion: 'ack',
    repeatable: true,
    askFirst: 'This replaces the almanac. A wrong one can slow the next starts.',
  }),
});

export const osp149 = defineOsp('149', {
  direction: 'in',
  title: 'Set ephemeris',
  fields: { data: hexBytes(90, { label: 'Subframes 1–3', note: 'OSP 15 after its PRN.' }) },
  effect: () => ({ completion: 'ack', repeatable: true }),
});
