import type { StartKind } from '../../../../shared/protocol/definition';
import type { Piece } from '../../../../shared/protocol/frame';
import {
  ack,
  hardwareRequest,
  nack,
  nmeaOkToSend,
  nmeaText,
  ospOkToSend,
  startStatistics,
} from '../../../../shared/protocol/messages';
import { HEADER_BYTES, parseOspId } from '../../../../shared/protocol/osp/packet';
import { FACTORY_PORT } from '../../../../shared/protocol/port';
import type { ReceiverState } from '../../command';
import { isDue } from '../../configuration';
import { nmeaEpoch } from '../../nmea-output';
import type { Dialect, EpochOutput } from '../dialect';
import { NMEA_COMMANDS } from './nmea-commands';
import { OSP_COMMANDS } from './osp-commands';
import { OSP_OUTPUT_IDS, OSP_PERIODS, ospOutput } from './osp-output';

const SENTENCES = ['GGA', 'GLL', 'GSA', 'GSV', 'RMC', 'VTG', 'PSRFEPE', 'ZDA'];
const START_MODES: Readonly<Record<StartKind, number>> = { factory: 0, cold: 0, warm: 1, hot: 2 };
const MAX_REPORTED_TTFF_S = 6553.5;

const speaksOsp = ({ configuration }: ReceiverState): boolean =>
  configuration.port.protocol === 'osp';

function okToSend(isAwake: boolean, state: ReceiverState): Uint8Array {
  return (speaksOsp(state) ? ospOkToSend : nmeaOkToSend).encode({ okToSend: Number(isAwake) });
}

function echoOf(
  id: string,
  { settings }: ReceiverState,
): { commandMid: number; commandSid: number | undefined } {
  const { mid, sid = 0 } = parseOspId(id);
  return { commandMid: mid, commandSid: settings.ackBytes === 3 ? sid : undefined };
}

function refusal(command: Piece, reason: string, state: ReceiverState): Uint8Array | null {
  const isPacket = command.buffer[command.start] === 0xa0;
  if (speaksOsp(state)) {
    const id =
      command.kind === 'rejected'
        ? `${command.buffer[command.start + HEADER_BYTES] ?? 0}`
        : command.id;
    return isPacket ? nack.encode(echoOf(id, state)) : null;
  }
  const isTold = state.configuration.hasNmeaDebug && !(isPacket && command.kind === 'rejected');
  return isTold ? nmeaText.encode({ text: `Simulated: command rejected: ${reason}` }) : null;
}

function ospEpoch(state: ReceiverState, { count, isFirstFix }: EpochOutput): Uint8Array[] {
  const { solution, configuration, settings, start } = state;
  const messages = OSP_OUTPUT_IDS.filter((id) => isDue(id, count, configuration)).flatMap((id) =>
    ospOutput(id, solution, configuration),
  );
  if (!isFirstFix || !settings.extras) return messages;
  const ttffS = Math.min((start.ttffMs ?? 0) / 1000, MAX_REPORTED_TTFF_S);
  const statistics = startStatistics.encode({
    ttffSinceResetS: ttffS,
    ttffSinceAidingS: ttffS,
    ttffFirstNavigationS: ttffS,
    navigationMode: 4,
    positionMode: 4,
    startMode: START_MODES[start.kind],
  });
  return [...messages, statistics];
}

export const sirf: Dialect = {
  model: 'L50',
  protocols: ['nmea', 'osp'],
  factory: {
    baud: FACTORY_PORT.baud,
    periods: ({ firmware }) => ({ GGA: 1, GSA: 1, GSV: 5, RMC: 1, ...OSP_PERIODS[firmware] }),
  },
  commands: new Map([...NMEA_COMMANDS, ...OSP_COMMANDS]),
  restartsOnPortChange: true,
  hears: ({ kind }, { configuration, settings }) =>
    kind === configuration.port.protocol || settings.bothProtocols,
  acknowledgement: ({ kind, id }, state) => (kind === 'osp' ? ack.encode(echoOf(id, state)) : null),
  refusal,
  startUp: (state) => [
    okToSend(true, state),
    ...(speaksOsp(state) ? [hardwareRequest.encode({})] : []),
  ],
  sleepNotice: okToSend,
  epoch: (state, output) => [
    ...(speaksOsp(state) ? ospEpoch(state, output) : nmeaEpoch(SENTENCES, state, output.count)),
    ...(state.settings.okToSend === 'periodic' ? [okToSend(true, state)] : []),
  ],
};
