import type { Protocol } from '../../protocol/frame';
import { osp166, psrf103, RATE_SENTENCES } from '../../protocol/messages';
import type { MessageRates } from '../family';
import { DEFAULT_PERIODS_S, periodsSetByCommand } from './budget';

export const sentenceCode = (id: string): number =>
  Number(Object.entries(RATE_SENTENCES).find(([, own]) => own === id)?.[0]);

/** Those that come at a set rate. The others answer a poll or tell of an event. */
export function messageRates(protocol: Protocol): MessageRates {
  if (protocol === 'osp') {
    return {
      ids: ['2', '4', '7', '9', '27', '28', '30', '41', '50', '52'],
      maxPeriod: 30,
      command: (id, periods) => osp166.encode({ targetMid: Number(id), periodS: periods[id] }),
    };
  }
  return {
    ids: Object.values(RATE_SENTENCES),
    maxPeriod: 255,
    defaults: DEFAULT_PERIODS_S.nmea,
    periodsSetBy: periodsSetByCommand,
    command: (id, periods) => psrf103.encode({ sentence: sentenceCode(id), periodS: periods[id] }),
  };
}
