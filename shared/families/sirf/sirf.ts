import type { Frame } from '../../protocol/frame';
import { decodeFrame } from '../../protocol/catalogue';
import * as sirfMessages from '../../protocol/messages';
import { parseOspId } from '../../protocol/osp/packet';
import { BAUD_RATES } from '../../protocol/port';
import { firmwareSign, refusal, type Answer, type Family, type Sign } from '../family';
import { overrunWarning } from './budget';
import { restartCommand, sbasOnCommands, switchCommands, versionPoll } from './commands';
import { messageRates } from './rates';
import { SirfSettings } from './settings';

const { ack, nack, sessionReply, sessionRejection, fullPowerReply, osp232_32 } = sirfMessages;
const { nmeaOkToSend, ospOkToSend, nmeaVersion, softwareVersion, startStatistics } = sirfMessages;

const ACKNOWLEDGEMENTS = new Set([ack, nack, sessionReply, sessionRejection].map(({ id }) => id));

function okToSend(value: number | null | undefined): Sign | null {
  if (value === 1) return { kind: 'awake', evidence: 'ok_to_send' };
  return value === 0 ? { kind: 'asleep' } : null;
}

function receiverTtff(frame: Frame): Sign | null {
  const ttffS = startStatistics.decode(frame)?.ttffSinceResetS ?? 0;
  return ttffS > 0 ? { kind: 'receiverTtff', ttffMs: Math.round(ttffS * 1000) } : null;
}

/** OSP has no sequence number: the MID must match, and the sub-ID if the answer has one. */
function answerTo(command: Frame, frame: Frame): Answer | null {
  if (command.kind !== 'osp') return null;
  const { mid, sid } = parseOspId(command.id);
  if (frame.id === fullPowerReply.id && mid === 218) {
    return Number(fullPowerReply.decode(frame)?.result) > 1 ? refusal() : null;
  }
  if (!ACKNOWLEDGEMENTS.has(frame.id)) return null;
  const { commandMid, commandSid = 0, result = 0 } = decodeFrame(frame).fields;
  if (commandMid !== mid || (sid !== undefined && commandSid !== 0 && commandSid !== sid)) {
    return null;
  }
  const isRefusal = frame.id === nack.id || frame.id === sessionRejection.id || result !== 0;
  return isRefusal ? refusal() : { status: 'accepted' };
}

/** SiRFstarII to V, the Quectel L50 among them. */
export const sirf: Family = {
  name: 'sirf',
  coldClears: 'the time, the position and the ephemerides, but not the almanac',
  predictionName: 'CGEE',
  recognises: ({ kind, id }) => (kind === 'osp' || id.startsWith('PSRF') ? 'surely' : null),
  signs: {
    [nmeaOkToSend.id]: (frame) => okToSend(nmeaOkToSend.decode(frame)?.okToSend),
    [ospOkToSend.id]: (frame) => okToSend(ospOkToSend.decode(frame)?.okToSend),
    [sirfMessages.hardwareRequest.id]: () => ({ kind: 'restarted', evidence: 'hardware_request' }),
    [ack.id]: () => ({ kind: 'acknowledgement', refusesReset: false }),
    [nack.id]: (frame) => ({
      kind: 'acknowledgement',
      refusesReset: String(nack.decode(frame)?.commandMid) === sirfMessages.osp128.id,
    }),
    [startStatistics.id]: receiverTtff,
    [sirfMessages.aidedStartStatistics.id]: receiverTtff,
    [nmeaVersion.id]: (frame) => firmwareSign(nmeaVersion.decode(frame)?.version),
    [softwareVersion.id]: (frame) => firmwareSign(softwareVersion.decode(frame)?.sirfVersion),
    [osp232_32.id]: (frame) => ({
      kind: 'prediction',
      isEnabled: osp232_32.decode(frame)?.clientEeDisabled === 0,
    }),
  },
  answerTo,
  versionPoll,
  restartCommand,
  shutdownCommand: (protocol) =>
    (protocol === 'osp' ? sirfMessages.osp205_16 : sirfMessages.psrf117).encode({}),
  advice: {
    wake: 'A hibernating L50 needs a pulse on its ON_OFF pin.',
    afterSwitch: (from, to) =>
      from === 'osp' && to === 'nmea' ? 'SiRFstarIV sometimes freezes on a switch to NMEA.' : null,
  },
  hasOspAndAiding: true,
  baudRates: BAUD_RATES,
  switchCommands,
  rateCommand: (protocol) => (protocol === 'osp' ? sirfMessages.osp166 : sirfMessages.psrf103),
  messageRates,
  overrunWarning,
  sbasOnCommands: (protocol) => (protocol === 'osp' ? sbasOnCommands() : null),
  predictionCommand: (protocol, isEnabled) =>
    protocol === 'osp' ? osp232_32.encode({ clientEeDisabled: Number(!isEnabled) }) : null,
  health: {
    statusIds: [
      softwareVersion,
      sirfMessages.cpuThroughput,
      sirfMessages.navigationParameters,
      sirfMessages.dgpsStatus,
      sirfMessages.sbasStatus,
      sirfMessages.ppsTime,
    ].map(({ id }) => id),
    errorId: sirfMessages.errorReport.id,
  },
  newSettingsKeeper: () => new SirfSettings(),
};
