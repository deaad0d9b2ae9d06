import type { Frame } from '../protocol/frame';
import * as m from '../protocol/messages';
import { fieldsText } from '../protocol/nmea/sentence';
import { firmwareSign, refusal, RESTARTED, type Answer, type Family, type Sign } from './family';

/** The factory steps are not said to clear navigation data, so a cold start follows them. */
const RESTARTS = { hot: m.pqtmHot, warm: m.pqtmWarm, cold: m.pqtmCold, factory: m.pqtmCold };

/** The command's own address answers. Some Airoha firmware joins the word to it, with no comma. */
function answerTo({ id }: Frame, frame: Frame): Answer | null {
  if (!id.startsWith('PQTM') || !frame.id.startsWith(id)) return null;
  const [word, code] = [frame.id.slice(id.length), ...fieldsText(frame).split(',')].filter(Boolean);
  if (word === 'OK') return { status: 'accepted' };
  return word === 'ERROR' ? refusal(m.PQTM_ERRORS[Number(code)]) : null;
}

function resetAnswer(frame: Frame): Sign {
  return { kind: 'acknowledgement', refusesReset: fieldsText(frame).startsWith('ERROR') };
}

/** Quectel LG290P. */
export const pqtm: Family = {
  name: 'pqtm',
  coldClears: 'all navigation data',
  recognises(frame) {
    if (!frame.id.startsWith('PQTM')) return null;
    return frame.id.startsWith('PQTMVER') && /LG\d{3}P/.test(fieldsText(frame))
      ? 'surely'
      : 'probably';
  },
  signs: {
    // It comes at a reboot. Whether it also comes after a restart is unconfirmed.
    [m.pqtmBanner.id]: () => RESTARTED,
    [m.pqtmVersion.id]: (frame) => firmwareSign(m.pqtmVersion.decode(frame)?.version, 'module'),
    ...Object.fromEntries(Object.values(RESTARTS).map(({ id }) => [id, resetAnswer])),
  },
  answerTo,
  versionPoll: () => m.pqtmVersionPoll.encode({}),
  restartCommand: (_protocol, start) => RESTARTS[start].encode({}),
  factorySteps: [m.pqtmRestore.encode({}), m.pqtmReboot.encode({})],
  baudRates: m.PQTM_BAUD_RATES,
  switchCommands: (_from, { baud }) => [m.pqtmSetBaud.encode({ baud })],
  rateCommand: () => m.pqtmSetRate,
  fixRateCommands: (intervalMs) => [m.pqtmSetInterval.encode({ intervalMs })],
};
