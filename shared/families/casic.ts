import * as m from '../protocol/messages';
import { firmwareSign, ratesAtOnce, RESTARTED, type Family } from './family';

/** Quectel L76K, ATGM336H and ATGM332D. They acknowledge no command. */
export const casic: Family = {
  name: 'casic',
  coldClears: 'everything but the settings',
  recognises(frame) {
    const text = m.textOf(frame);
    if (/^(MA=CASIC|IC=AT6558|SW=URANUS)/.test(text)) return 'surely';
    return /^ANTENNA (OK|OPEN|SHORT)/.test(text) ? 'probably' : null;
  },
  signs: {
    [m.txt.id](frame) {
      const text = m.textOf(frame);
      // `SW=` is in the banner too, but is also the version reply.
      if (text.startsWith('MA=CASIC')) return RESTARTED;
      return text.startsWith('SW=') ? firmwareSign(text.slice(3)) : null;
    },
  },
  versionPoll: () => m.pcas06.encode({ item: 0 }),
  restartCommand: (_protocol, start) => m.pcas10.encode({ start: m.PCAS_STARTS.indexOf(start) }),
  baudRates: m.PCAS_BAUD_RATES,
  switchCommands: (_from, { baud }) => [m.pcas01.encode({ baud: m.PCAS_BAUD_RATES.indexOf(baud) })],
  rateCommand: () => m.pcas03,
  messageRates: () => ratesAtOnce(m.pcas03, 9),
  factoryIntervalMs: 1000,
  fixRateCommands: (intervalMs) => [m.pcas02.encode({ intervalMs })],
};
