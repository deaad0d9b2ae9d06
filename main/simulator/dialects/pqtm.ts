import { SIMULATOR_MARK } from '../../../shared/link/simulated';
import * as m from '../../../shared/protocol/nmea/pqtm';
import { wrapSentence } from '../../../shared/protocol/nmea/sentence';
import { answers, obeys, on, saveSettings, setFixInterval, sets } from '../command';
import { intervalMsOf } from '../configuration';
import { nmeaEpoch } from '../nmea-output';
import { BUILD, EVERY_FIX, UNKNOWN_COMMAND, type Dialect } from './dialect';

const SENTENCES = ['RMC', 'GGA', 'GSV', 'GSA', 'VTG', 'GLL', 'ZDA'];
const STYLE = { talker: 'GN', defaultDateMs: Date.UTC(1980, 0, 6) };
const ERROR = { badParameter: 1, unsupported: 3 };
const REBOOT_S = 15;
const VERSION = { version: `LG290P03 ${SIMULATOR_MARK}`, ...BUILD };
const UNACKNOWLEDGED = { skipsAck: true };

export const pqtm: Dialect = {
  model: 'LG290P',
  protocols: ['nmea'],
  defaults: 'cgee=off',
  factory: { baud: 460800, periods: () => EVERY_FIX },
  commands: new Map([
    ...[m.pqtmHot, m.pqtmWarm, m.pqtmCold].map((each) => obeys(each, UNACKNOWLEDGED)),
    obeys(m.pqtmSetBaud, UNACKNOWLEDGED),
    on(m.pqtmReboot, () => ({
      ...UNACKNOWLEDGED,
      reset: { start: 'hot', reboots: true, bootS: REBOOT_S },
    })),
    on(m.pqtmSave, (_, state) => saveSettings(state)),
    on(m.pqtmRestore, (_, state) =>
      saveSettings({ ...state, configuration: state.factoryConfiguration() }),
    ),
    sets(m.pqtmSetInterval, setFixInterval),
    sets(m.pqtmSetRate, ({ sentence, rate }, { periods }) => {
      periods.set(sentence ?? '', rate ?? 0);
    }),
    answers(m.pqtmVersionPoll, () => m.pqtmVersion.encode(VERSION), UNACKNOWLEDGED),
    answers(
      m.pqtmPortPoll,
      ({ configuration: { port } }) =>
        m.pqtmPort.encode({
          port: 1,
          baud: port.baud,
          dataBits: 8,
          parity: 0,
          stopBits: 1,
          flowControl: 0,
        }),
      UNACKNOWLEDGED,
    ),
    answers(
      m.pqtmIntervalPoll,
      ({ configuration }) => m.pqtmInterval.encode({ intervalMs: intervalMsOf(configuration) }),
      UNACKNOWLEDGED,
    ),
    answers(
      m.pqtmRatePoll,
      ({ configuration: { periods } }, values) => {
        const sentence = SENTENCES.find((id) => id === values.sentence) ?? '';
        return m.pqtmRate.encode({ sentence, rate: periods.get(sentence) ?? 0 });
      },
      UNACKNOWLEDGED,
    ),
  ]),
  hears: ({ id }) => id.startsWith('PQTM'),
  acknowledgement: ({ id }) => wrapSentence(`${id},OK`),
  refusal(command, reason) {
    const code = reason === UNKNOWN_COMMAND ? ERROR.unsupported : ERROR.badParameter;
    return command.kind === 'rejected' ? null : wrapSentence(`${command.id},ERROR,${code}`);
  },
  startUp: (_, hasRebooted) => (hasRebooted ? [m.pqtmBanner.encode(VERSION)] : []),
  epoch: (state, { count }) => nmeaEpoch(SENTENCES, state, count, STYLE),
};
