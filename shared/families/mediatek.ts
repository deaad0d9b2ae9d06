import * as m from '../protocol/messages';
import {
  firmwareSign,
  predictionSign,
  ratesAtOnce,
  refusal,
  RESTARTED,
  type Family,
} from './family';

const RESTARTS = { hot: m.pmtk101, warm: m.pmtk102, cold: m.pmtk103, factory: m.pmtk104 };
const DONE = 3;
/** The MT3339 can repeat a fix faster than it can make one. */
const MIN_FIX_INTERVAL_MS = 200;

/** Quectel L70, L76, L80, L86 and L96; GlobalTop; Adafruit Ultimate GPS. */
export const mediatek: Family = {
  name: 'mediatek',
  coldClears: 'the navigation data, though some firmware keeps the time',
  predictionName: 'EASY',
  recognises: ({ id }) => (id.startsWith('PMTK') || id === m.pqverno.id ? 'surely' : null),
  signs: {
    // Either may be missing. Event 2 also marks a wake from standby, so it is no sign.
    [m.pmtkBanner.id]: () => RESTARTED,
    [m.pmtkSystemMessage.id]: (frame) =>
      m.pmtkSystemMessage.decode(frame)?.event === 1 ? RESTARTED : null,
    [m.pmtkAck.id](frame) {
      const { command, result } = m.pmtkAck.decode(frame) ?? {};
      const isOfReset = Object.values(RESTARTS).some(({ id }) => id === `PMTK${String(command)}`);
      return { kind: 'acknowledgement', refusesReset: isOfReset && result !== DONE };
    },
    [m.pmtkVersion.id]: (frame) => firmwareSign(m.pmtkVersion.decode(frame)?.release),
    [m.pqverno.id]: (frame) => firmwareSign(m.pqverno.decode(frame)?.version, 'module'),
    [m.pmtkEasy.id]: (frame) =>
      predictionSign((m.pmtkEasy.decode(frame) ?? m.pmtk869.decode(frame))?.enabled),
  },
  answerTo({ id }, frame) {
    const ack = frame.id === m.pmtkAck.id && id.startsWith('PMTK') ? m.pmtkAck.decode(frame) : null;
    if (ack?.command !== Number(id.slice(4)) || ack.result === null) return null;
    return ack.result === DONE ? { status: 'accepted' } : refusal(m.PMTK_RESULTS[ack.result]);
  },
  versionPoll: () => m.pmtk605.encode({}),
  moduleVersionPoll: m.pqvernoPoll.encode({}),
  restartCommand: (_protocol, start) => RESTARTS[start].encode({}),
  baudRates: m.PMTK_BAUD_RATES,
  switchCommands: (_from, { baud }) => [m.pmtk251.encode({ baud })],
  rateCommand: () => m.pmtk314,
  messageRates: () => ratesAtOnce(m.pmtk314, 5),
  factoryIntervalMs: 1000,
  fixRateCommands: (intervalMs) => [
    m.pmtk220.encode({ intervalMs }),
    m.pmtk300.encode({ intervalMs: Math.max(intervalMs, MIN_FIX_INTERVAL_MS) }),
  ],
  settingPolls: () => [m.pmtk869Poll.encode({})],
  predictionCommand: (_protocol, isEnabled) => m.pmtk869.encode({ enabled: Number(isEnabled) }),
};
