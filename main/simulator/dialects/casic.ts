import { SIMULATOR_MARK } from '../../../shared/link/simulated';
import * as m from '../../../shared/protocol/nmea/pcas';
import { txt } from '../../../shared/protocol/nmea/text';
import { answers, obeys, on, saveSettings, setFixInterval, setNamedRates, sets } from '../command';
import { isDue } from '../configuration';
import { nmeaEpoch } from '../nmea-output';
import { EVERY_FIX, isSentence, type Dialect } from './dialect';

const SENTENCES = ['GGA', 'GLL', 'GSA', 'GSV', 'RMC', 'VTG', 'ZDA'];
const STYLE = { talker: 'GN', hdopWithoutFix: 25.5 };
const SOFTWARE = `SW=URANUS5,${SIMULATOR_MARK}`;

const notice = (text: string): Uint8Array => txt.encode({ text });

export const casic: Dialect = {
  model: 'L76K',
  protocols: ['nmea'],
  defaults: 'cgee=off,boot=1',
  factory: { baud: 9600, periods: () => ({ ...EVERY_FIX, ZDA: 1, ANTENNA: 1 }) },
  commands: new Map([
    on(m.pcas00, (_, state) => saveSettings(state)),
    obeys(m.pcas01),
    sets(m.pcas02, setFixInterval),
    sets(m.pcas03, setNamedRates),
    answers(m.pcas06, (_, { item }) => notice(item === 0 ? SOFTWARE : 'HW=ATGM336H,0')),
    obeys(m.pcas10),
  ]),
  hears: isSentence,
  startUp: (_, hasRebooted) => (hasRebooted ? ['MA=CASIC', 'IC=AT6558', SOFTWARE].map(notice) : []),
  epoch: (state, { count }) => [
    ...nmeaEpoch(SENTENCES, state, count, STYLE),
    ...(isDue('ANTENNA', count, state.configuration)
      ? [txt.encode({ severity: 1, text: 'ANTENNA OK' })]
      : []),
  ],
};
