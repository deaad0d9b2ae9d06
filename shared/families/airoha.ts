import * as m from '../protocol/messages';
import { fieldsText } from '../protocol/nmea/sentence';
import {
  firmwareSign,
  NUMBERED_SENTENCES,
  predictionSign,
  refusal,
  RESTARTED,
  type Family,
  type LastReply,
} from './family';

const RESTARTS = { hot: m.pair004, warm: m.pair005, cold: m.pair006, factory: m.pair007 };
const RESULT = { done: 0, inProgress: 1 };
/** Quectel's Airoha modules speak PQTM too, but are restarted by PAIR. */
const QUECTEL_MODELS = /LC(26|29|76|79|86)|L89/;

/** The LC76G and its kin predict by EPOC, whose state can be set but not read. The LC29H has EASY. */
function hasEpoc(lastReply: LastReply): boolean {
  const version = lastReply(m.pairVersion.id);
  return version !== undefined && fieldsText(version).startsWith('AG3352');
}

/** Quectel LC29H and LC76G. A new baud rate holds only from the next power-up, so none is set. */
export const airoha: Family = {
  name: 'airoha',
  coldClears: 'the time, the position, the almanac and the ephemerides',
  predictionName: 'EASY or EPOC',
  recognises(frame) {
    const isModel = frame.id.startsWith('PQTMVER') && QUECTEL_MODELS.test(fieldsText(frame));
    return frame.id.startsWith('PAIR') || isModel ? 'surely' : null;
  },
  signs: {
    [m.pairSystemMessage.id]: (frame) =>
      m.pairSystemMessage.decode(frame)?.event === 1 ? RESTARTED : null,
    [m.pairAck.id](frame) {
      const { command, result } = m.pairAck.decode(frame) ?? {};
      const isOfReset = Object.values(RESTARTS).some(({ id }) => Number(id.slice(4)) === command);
      return {
        kind: 'acknowledgement',
        refusesReset: isOfReset && Number(result) > RESULT.inProgress,
      };
    },
    [m.pairVersion.id]: (frame) => firmwareSign(m.pairVersion.decode(frame)?.version),
    [m.pairEasy.id]: (frame) => predictionSign(m.pairEasy.decode(frame)?.enabled),
    [m.pair490.id]: (frame) => predictionSign(m.pair490.decode(frame)?.enabled),
    [m.pair496.id]: (frame) => predictionSign(m.pair496.decode(frame)?.enabled),
  },
  answerTo({ id, kind }, frame) {
    const ack = frame.id === m.pairAck.id && kind === 'nmea' ? m.pairAck.decode(frame) : null;
    // Another maker's sentence is refused as command 0.
    const command = id.startsWith('PAIR') ? Number(id.slice(4)) : 0;
    if (ack?.command !== command || ack.result === null) return null;
    if (ack.result === RESULT.inProgress) return { status: 'inProgress' };
    if (ack.result === RESULT.done) return { status: 'accepted' };
    return refusal(command === 0 ? 'Unsupported' : m.PAIR_RESULTS[ack.result]);
  },
  versionPoll: () => m.pair020.encode({}),
  moduleVersionPoll: m.pqtmVersionPoll.encode({}),
  restartCommand: (_protocol, start) => RESTARTS[start].encode({}),
  rateCommand: () => m.pair062,
  messageRates: () => ({
    ids: NUMBERED_SENTENCES,
    maxPeriod: 20,
    command: (id, periods) =>
      m.pair062.encode({ sentence: NUMBERED_SENTENCES.indexOf(id), rate: periods[id] }),
  }),
  factoryIntervalMs: 1000,
  fixRateCommands: (intervalMs) => [m.pair050.encode({ intervalMs })],
  settingPolls: (lastReply) => (hasEpoc(lastReply) ? [] : [m.pair491.encode({})]),
  predictionCommand: (_protocol, isEnabled, lastReply) =>
    (hasEpoc(lastReply) ? m.pair496 : m.pair490).encode({ enabled: Number(isEnabled) }),
};
