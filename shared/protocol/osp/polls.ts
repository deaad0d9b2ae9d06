import { answeredBy } from '../common-fields';
import type { CommandEffect } from '../definition';
import { reserved, u8 } from '../binary-fields';
import { defineOsp } from './packet';

/** One message for each satellite, so only the ACK after them says that all have come. */
const answeredPerSatellite = (replyId: string) => (): CommandEffect => ({
  completion: 'ack',
  replyIds: [replyId],
  repeatable: true,
});

const spare = reserved(1);

export const osp132 = defineOsp('132', {
  direction: 'in',
  title: 'Poll software version',
  promised: true,
  fields: { spare },
  effect: answeredBy('6'),
});

export const osp144 = defineOsp('144', {
  direction: 'in',
  title: 'Poll clock status',
  fields: { spare },
  effect: answeredBy('7'),
});

export const osp146 = defineOsp('146', {
  direction: 'in',
  title: 'Poll almanac',
  fields: { spare },
  effect: answeredPerSatellite('14'),
});

export const osp147 = defineOsp('147', {
  direction: 'in',
  title: 'Poll ephemeris',
  fields: {
    prn: u8({ label: 'PRN', min: 0, max: 32, initial: 0, note: '0 asks for all.' }),
    spare,
  },
  effect: answeredPerSatellite('15'),
});

export const osp152 = defineOsp('152', {
  direction: 'in',
  title: 'Poll navigation parameters',
  promised: true,
  fields: { spare },
  effect: answeredBy('19'),
});
