import { SIMULATOR_MARK } from '../../../shared/link/simulated';
import * as m from '../../../shared/protocol/nmea/pair';
import { pqtmVersion, pqtmVersionPoll } from '../../../shared/protocol/nmea/pqtm';
import {
  answers,
  obeys,
  on,
  restoreRates,
  saveSettings,
  setFixInterval,
  setPrediction,
  sets,
} from '../command';
import { intervalMsOf } from '../configuration';
import { nmeaEpoch } from '../nmea-output';
import {
  BUILD,
  DAYS_PREDICTED,
  EVERY_FIX,
  isSentence,
  UNKNOWN_COMMAND,
  type Dialect,
} from './dialect';

/** In the order of their codes. */
const SENTENCES = ['GGA', 'GLL', 'GSA', 'GSV', 'RMC', 'VTG', 'ZDA'];
const STYLE = { talker: 'GN', defaultDateMs: Date.UTC(1980, 0, 5, 23, 59, 42) };
const RESULT = { done: 0, unsupported: 3, badParameter: 4 };
const VERSION = { version: `AG3335M ${SIMULATOR_MARK}`, bands: 'D', details: 'N' };

const numberOf = (id: string): number | null =>
  /^PAIR\d{3}$/.test(id) ? Number(id.slice(4)) : null;

export const airoha: Dialect = {
  model: 'LC29H',
  protocols: ['nmea'],
  factory: { baud: 115200, periods: () => EVERY_FIX },
  commands: new Map([
    ...[m.pair004, m.pair005, m.pair006, m.pair007].map((each) => obeys(each)),
    on(m.pair002, (_, { configuration }) => ({ restartsGnss: configuration.isStopped })),
    sets(m.pair003, (_, configuration) => {
      configuration.isStopped = true;
    }),
    answers(m.pair020, () => m.pairVersion.encode(VERSION)),
    answers(m.pair021, () => m.pairSettings.encode(VERSION)),
    answers(pqtmVersionPoll, () =>
      pqtmVersion.encode({ version: `LC29HAA ${SIMULATOR_MARK}`, ...BUILD }),
    ),
    on(m.pair050, (values, { configuration }) => {
      setFixInterval(values, configuration);
      return { restartsGnss: true };
    }),
    answers(m.pair051, ({ configuration }) =>
      m.pairInterval.encode({ intervalMs: intervalMsOf(configuration) }),
    ),
    sets(m.pair062, ({ sentence, rate }, { periods }) => {
      periods.set(SENTENCES[sentence ?? NaN] ?? '', rate ?? 0);
    }),
    on(m.pair062Defaults, (_, state) => restoreRates(state)),
    answers(m.pair063, ({ configuration: { periods } }, { sentence: asked }) =>
      SENTENCES.map((id, sentence) => ({ sentence, rate: periods.get(id) ?? 0 }))
        .filter(({ sentence }) => asked === -1 || asked === sentence)
        .map((rate) => m.pairRate.encode(rate)),
    ),
    obeys(m.pair382),
    sets(m.pair490, setPrediction),
    answers(m.pair491, ({ configuration: { hasPrediction } }) =>
      m.pairEasy.encode({
        enabled: Number(hasPrediction),
        daysPredicted: hasPrediction ? DAYS_PREDICTED : null,
      }),
    ),
    on(m.pair513, (_, state) => saveSettings(state)),
    on(m.pair514, (_, state) => {
      const { port, nextBaud, isStopped } = state.configuration;
      Object.assign(state.configuration, state.factoryConfiguration(), {
        port,
        nextBaud,
        isStopped,
      });
      return {};
    }),
    sets(m.pair864, ({ baud }, configuration) => {
      configuration.nextBaud = baud;
    }),
    answers(m.pair865, ({ configuration: { nextBaud, port } }) =>
      m.pairBaud.encode({ baud: nextBaud ?? port.baud }),
    ),
  ]),
  hears: isSentence,
  acknowledgement({ id }) {
    const command = numberOf(id);
    return command === null ? null : m.pairAck.encode({ command, result: RESULT.done });
  },
  refusal(piece, reason) {
    if (piece.kind === 'rejected') return null;
    const command = numberOf(piece.id) ?? 0;
    const isUnsupported = command !== 0 && reason === UNKNOWN_COMMAND;
    return m.pairAck.encode({
      command,
      result: isUnsupported ? RESULT.unsupported : RESULT.badParameter,
    });
  },
  startUp: (_, hasRebooted) => [
    ...(hasRebooted ? [m.pairSettings.encode(VERSION)] : []),
    m.pairSystemMessage.encode({ event: 1 }),
  ],
  epoch: (state, { count }) => nmeaEpoch(SENTENCES, state, count, STYLE),
};
