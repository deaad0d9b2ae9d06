import type { Frame } from '../../../../shared/protocol/frame';
import { txt } from '../../../../shared/protocol/nmea/text';
import { UBX_NO_DOP } from '../../../../shared/protocol/ubx/navigation';
import { infNotice, ubxAck, ubxNak } from '../../../../shared/protocol/ubx/status';
import { isDue } from '../../configuration';
import { nmeaEpoch } from '../../nmea-output';
import { EVERY_FIX, type Dialect } from '../dialect';
import { UBX_COMMANDS } from './ubx-commands';
import { UBX_WRITERS } from './ubx-output';

const SENTENCES = ['RMC', 'VTG', 'GGA', 'GSA', 'GSV', 'GLL'];
const STYLE = { talker: 'GN', hdopWithoutFix: UBX_NO_DOP };
const BANNER = { text: 'u-blox AG - www.u-blox.com' };

/** Only configuration messages are accepted or refused. */
function answer(reply: typeof ubxAck, { id, buffer, start }: Frame): Uint8Array | null {
  return id.startsWith('CFG-')
    ? reply.encode({ commandClass: buffer[start + 2], commandId: buffer[start + 3] })
    : null;
}

export const ublox: Dialect = {
  model: 'u-blox',
  protocols: ['nmea', 'ubx', 'both'],
  defaults: 'cgee=off,switch-ack=after',
  factory: { baud: 9600, periods: () => EVERY_FIX },
  prepare({ periods }, { protocol }) {
    if (protocol === 'ubx') periods.clear();
    if (protocol !== 'nmea') for (const id of Object.keys(UBX_WRITERS)) periods.set(id, 1);
  },
  commands: UBX_COMMANDS,
  hears: ({ kind }) => kind !== 'osp',
  acknowledgement: (command) => answer(ubxAck, command),
  refusal(command, _, { configuration }) {
    if (command.kind === 'ubx') return answer(ubxNak, command);
    if (command.kind !== 'nmea' || configuration.port.protocol !== 'nmea') return null;
    return txt.encode({ severity: 1, text: `${command.id.slice(0, 4)} inv format` }, STYLE);
  },
  startUp({ configuration }, hasRebooted) {
    if (!hasRebooted) return [];
    return [
      configuration.port.protocol === 'ubx' ? infNotice.encode(BANNER) : txt.encode(BANNER, STYLE),
    ];
  },
  epoch: (state, { count }) => [
    ...Object.entries(UBX_WRITERS).flatMap(([id, write]) =>
      isDue(id, count, state.configuration) ? [write(state)] : [],
    ),
    ...nmeaEpoch(SENTENCES, state, count, STYLE),
  ],
};
