import { SIMULATOR_MARK } from '../../../shared/link/simulated';
import * as m from '../../../shared/protocol/nmea/pmtk';
import {
  answers,
  obeys,
  on,
  restoreRates,
  setFixInterval,
  setNamedRates,
  setPrediction,
  sets,
} from '../command';
import { nmeaEpoch } from '../nmea-output';
import {
  BUILD,
  DAYS_PREDICTED,
  EVERY_FIX,
  isSentence,
  UNKNOWN_COMMAND,
  type Dialect,
} from './dialect';

const SENTENCES = ['RMC', 'VTG', 'GGA', 'GSA', 'GSV', 'GLL', 'ZDA'];
const DEFAULT_DATE_MS = Date.UTC(1980, 0, 5, 23, 59, 42);
const RESULT = { invalid: 0, unsupported: 1, done: 3 };
const UNACKNOWLEDGED = { skipsAck: true };

function result(id: string, code: number): Uint8Array | null {
  return /^PMTK\d{3}$/.test(id)
    ? m.pmtkAck.encode({ command: Number(id.slice(4)), result: code })
    : null;
}

const VERSION = {
  release: `AXN_2.51 ${SIMULATOR_MARK}`,
  build: '0002',
  model: 'QUECTEL-L70',
  sdkVersion: '1.0',
};

export const mediatek: Dialect = {
  model: 'L70',
  protocols: ['nmea'],
  factory: { baud: 9600, periods: () => EVERY_FIX },
  commands: new Map([
    ...[m.pmtk101, m.pmtk102, m.pmtk103, m.pmtk104].map((each) => obeys(each, UNACKNOWLEDGED)),
    obeys(m.pmtk251, UNACKNOWLEDGED),
    obeys(m.pmtk127),
    sets(m.pmtk220, setFixInterval),
    // The simulator fixes as often as it reports, which PMTK220 sets.
    obeys(m.pmtk300),
    sets(m.pmtk314, setNamedRates),
    on(m.pmtk314Defaults, (_, state) => restoreRates(state)),
    sets(m.pmtk869, setPrediction),
    answers(
      m.pmtk414,
      ({ configuration: { periods } }) =>
        m.pmtkRates.encode(
          Object.fromEntries(SENTENCES.map((id) => [id.toLowerCase(), periods.get(id) ?? 0])),
        ),
      UNACKNOWLEDGED,
    ),
    answers(m.pmtk605, () => m.pmtkVersion.encode(VERSION), UNACKNOWLEDGED),
    answers(m.pmtk607, () => m.pmtkEpo.encode({ setCount: 0 }), UNACKNOWLEDGED),
    answers(
      m.pmtk869Poll,
      ({ configuration: { hasPrediction } }) =>
        m.pmtkEasy.encode({
          enabled: Number(hasPrediction),
          daysPredicted: hasPrediction ? DAYS_PREDICTED : 0,
        }),
      UNACKNOWLEDGED,
    ),
    answers(m.pqvernoPoll, () => m.pqverno.encode({ version: `L70 ${SIMULATOR_MARK}`, ...BUILD })),
  ]),
  hears: isSentence,
  acknowledgement: ({ id }) => result(id, RESULT.done),
  refusal: (command, reason) =>
    command.kind === 'rejected'
      ? null
      : result(command.id, reason === UNKNOWN_COMMAND ? RESULT.unsupported : RESULT.invalid),
  startUp: () => [
    m.pmtkBanner.encode({ text: 'MTKGPS' }),
    m.pmtkSystemMessage.encode({ event: 1 }),
    m.pmtkSystemMessage.encode({ event: 2 }),
  ],
  epoch: (state, { count }) =>
    nmeaEpoch(SENTENCES, state, count, { defaultDateMs: DEFAULT_DATE_MS }),
};
