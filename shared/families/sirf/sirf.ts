import type { Frame } from '../../protocol/frame';
import { decodeFrame } from '../../protocol/catalogue';
import * as sirfMessages from '../../protocol/messages';
import { parseOspId } from '../../protocol/osp/packet';
import type { Family, Sign } from '../family';
import { restartCommand, switchCommands, versionPoll } from './commands';
import { SirfSettings } from './settings';

const { ack, nack, sessionReply, sessionRejection, fullPowerReply, osp232_32 } = sirfMessages;
const { nmeaOkToSend, ospOkToSend, nmeaVersion, softwareVersion, startStatistics } = sirfMessages;

const ACKNOWLEDGEMENTS = new Set([ack, nack, sessionReply, sessionRejection].map(({ id }) => id));

function okToSend(value: number | null | undefined): Sign | null {
  if (value === 1) return { kind: 'awake', evidence: 'ok_to_send' };
  return value === 0 ? { kind: 'asleep' } : null;
}

function firmware(version: string | null = null): Sign | null {
  return version === null ? null : { kind: 'firmware', version };
}

function receiverTtff(frame: Frame): Sign | null {
  const ttffS = startStatistics.decode(frame)?.ttffSinceResetS ?? 0;
  return ttffS > 0 ? { kind: 'receiverTtff', ttffMs: Math.round(ttffS * 1000) } : null;
}

/** OSP has no sequence number: the MID must match, and the sub-ID if the answer has one. */
function answerTo(command: Frame, frame: Frame): 'accepted' | 'refused' | null {
  if (command.kind !== 'osp') return null;
  const { mid, sid } = parseOspId(command.id);
  if (frame.id === fullPowerReply.id && mid === 218) {
    return Number(fullPowerReply.decode(frame)?.result) > 1 ? 'refused' : null;
  }
  if (!ACKNOWLEDGEMENTS.has(frame.id)) return null;
  const { commandMid, commandSid = 0, result = 0 } = decodeFrame(frame).fields;
  if (commandMid !== mid || (sid !== undefined && commandSid !== 0 && commandSid !== sid)) {
    return null;
  }
  const isRefusal = frame.id === nack.id || frame.id === sessionRejection.id || result !== 0;
  return isRefusal ? 'refused' : 'accepted';
}

/** SiRFstarII to V, the Quectel L50 among them. */
export const sirf: Family = {
  name: 'sirf',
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
    [nmeaVersion.id]: (frame) => firmware(nmeaVersion.decode(frame)?.version),
    [softwareVersion.id]: (frame) => firmware(softwareVersion.decode(frame)?.sirfVersion),
    [osp232_32.id]: (frame) => ({
      kind: 'prediction',
      isEnabled: osp232_32.decode(frame)?.clientEeDisabled === 0,
    }),
  },
  answerTo,
  versionPoll,
  restartCommand,
  switchCommands,
  rateCommand: (protocol) => (protocol === 'osp' ? sirfMessages.osp166 : sirfMessages.psrf103),
  predictionCommand: (protocol, isEnabled) =>
    protocol === 'osp' ? osp232_32.encode({ clientEeDisabled: Number(!isEnabled) }) : null,
  newSettingsKeeper: () => new SirfSettings(),
};
