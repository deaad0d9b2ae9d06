import type { Frame } from '../protocol/frame';
import * as m from '../protocol/messages';
import { wrapUbx } from '../protocol/ubx/define';
import { ubxId } from '../protocol/ubx/ids';
import {
  firmwareSign,
  NUMBERED_SENTENCES,
  predictionSign,
  refusal,
  type Answer,
  type Family,
  type LastReply,
  type Sign,
} from './family';

const { UBX_KEYS: KEYS } = m;
const FIX_OK = 1;
/** The restart that keeps unsaved settings, the baud rate and the receiver's own USB. */
const GNSS_ONLY = 2;

/** From protocol 27, which is generations 9 and 10, settings have keys in place of messages. */
function hasKeys(lastReply: LastReply): boolean {
  const frame = lastReply(m.monVer.id);
  const { extensions = [], hardwareVersion = '' } = (frame && m.monVer.decode(frame)) ?? {};
  const protocol = /PROTVER[= ](\d+)/.exec(extensions.join())?.[1];
  return protocol === undefined ? /^00(19|0A)0000$/.test(hardwareVersion) : Number(protocol) >= 27;
}

/** CFG-PRT sets everything at once, so the port's own report goes back with only the rate changed. */
function portCommand(baud: number, lastReply: LastReply): Uint8Array {
  const frame = lastReply(m.cfgPrt.id);
  const reported = { ...(frame && m.cfgPrt.decode(frame)), baud };
  return m.cfgPrt.encode(m.cfgPrt.check(reported).length === 0 ? reported : { baud });
}

/** The version and length of CFG-NAVX5 differ between generations, so they are the receiver's own. */
function autonomousCommand(isEnabled: boolean, frame: Frame | undefined): Uint8Array | null {
  const version = frame && m.cfgNavx5.decode(frame)?.version;
  if (frame === undefined || version === undefined) return null;
  const payload = m.cfgNavx5.encode({ version, autonomous: Number(isEnabled) }).subarray(6, -2);
  const length = frame.fieldsEnd - frame.fieldsStart;
  return wrapUbx(
    'CFG-NAVX5',
    Array.from({ length }, (_, at) => payload[at] ?? 0),
  );
}

function acknowledgedId(frame: Frame): string | null {
  const ack = m.ubxAck.decode(frame);
  return ack === null ? null : ubxId(ack.commandClass, ack.commandId);
}

function answerTo(command: Frame, frame: Frame): Answer | null {
  // Generation 8 answers another maker's sentence with its first four letters.
  if (m.textOf(frame) === `${command.id.slice(0, 4)} inv format`) return refusal('Unsupported');
  if (!frame.id.startsWith('ACK-') || acknowledgedId(frame) !== command.id) return null;
  return frame.id === m.ubxAck.id ? { status: 'accepted' } : refusal();
}

function firmware(frame: Frame): Sign | null {
  const { softwareVersion, extensions = [] } = m.monVer.decode(frame) ?? {};
  const release = extensions.filter((text) => text.startsWith('FWVER'));
  return softwareVersion ? firmwareSign([softwareVersion, ...release].join(', ')) : null;
}

function receiverTtff(frame: Frame): Sign | null {
  const status = m.navStatus.decode(frame);
  // Without a fix, a figure can only be left from the start before.
  if (status === null || (status.ttffMs > 0 && !(status.flags & FIX_OK))) return null;
  return { kind: 'receiverTtff', ttffMs: status.ttffMs, sinceStartMs: status.sinceStartMs };
}

const autonomous = (setting: { key: number; value: number } | null): Sign | null =>
  setting?.key === KEYS.autonomous ? predictionSign(setting.value) : null;

/** Generations 6 to 10. Their banner is no sign of a restart: it also comes when the port opens. */
export const ublox: Family = {
  name: 'ublox',
  coldClears: 'all navigation data, with the clock and the predicted orbits',
  predictionName: 'AssistNow Autonomous',
  recognises(frame) {
    const text = frame.id === m.infNotice.id ? m.infNotice.decode(frame)?.text : m.textOf(frame);
    if (/u-blox|^HW +UBX-|^PROTVER|inv format/.test(text ?? '')) return 'surely';
    // CASIC's AT6558 answers some UBX too.
    return frame.kind === 'ubx' || frame.id === 'PUBX' ? 'probably' : null;
  },
  signs: {
    [m.ubxAck.id]: () => ({ kind: 'acknowledgement', refusesReset: false }),
    [m.ubxNak.id]: (frame) => ({
      kind: 'acknowledgement',
      refusesReset: acknowledgedId(frame) === m.cfgRst.id,
    }),
    [m.monVer.id]: firmware,
    [m.navStatus.id]: receiverTtff,
    [m.cfgNavx5.id]: (frame) => predictionSign(m.cfgNavx5.decode(frame)?.autonomous),
    [m.cfgValget.id]: (frame) => autonomous(m.cfgValget.decode(frame)),
    [m.cfgValset.id]: (frame) => autonomous(m.cfgValset.decode(frame)),
  },
  answerTo,
  versionPoll: () => m.monVerPoll.encode({}),
  ttffPoll: m.navStatusPoll.encode({}),
  restartCommand: (_protocol, start) =>
    m.cfgRst.encode({
      clearMask: m.UBX_CLEAR_MASKS[start === 'factory' ? 'cold' : start],
      mode: GNSS_ONLY,
    }),
  // All sections are erased but the antenna's, which is the board's and not the user's.
  factorySteps: [m.cfgCfg.encode({ clearMask: 0xfbff, saveMask: 0, loadMask: 0xffff })],
  baudRates: m.UBX_BAUD_RATES,
  switchCommands: (_from, { baud }, lastReply) => [
    hasKeys(lastReply)
      ? m.cfgValset.encode({ key: KEYS.baud, value: baud })
      : portCommand(baud, lastReply),
  ],
  rateCommand: () => m.cfgMsg,
  messageRates: () => ({
    ids: NUMBERED_SENTENCES,
    maxPeriod: 255,
    command: (id, periods) =>
      m.cfgMsg.encode({
        messageClass: 0xf0,
        messageId: NUMBERED_SENTENCES.indexOf(id),
        rate: periods[id],
      }),
  }),
  factoryIntervalMs: 1000,
  fixRateCommands: (intervalMs, lastReply) => [
    hasKeys(lastReply)
      ? m.cfgValset.encode({ key: KEYS.intervalMs, value: intervalMs })
      : m.cfgRate.encode({ intervalMs }),
  ],
  settingPolls: (lastReply) =>
    hasKeys(lastReply)
      ? [m.cfgValgetPoll.encode({ key: KEYS.autonomous })]
      : [m.cfgNavx5Poll.encode({}), m.cfgPrtPoll.encode({})],
  predictionCommand: (_protocol, isEnabled, lastReply) =>
    hasKeys(lastReply)
      ? m.cfgValset.encode({ key: KEYS.autonomous, value: Number(isEnabled) })
      : autonomousCommand(isEnabled, lastReply(m.cfgNavx5.id)),
};
