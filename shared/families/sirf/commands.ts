import { toEcef } from '../../gnss/geodesy';
import type { PortSettings, StartKind } from '../../protocol/definition';
import type { Protocol } from '../../protocol/frame';
import {
  osp128,
  osp129,
  osp132,
  osp133,
  osp134,
  osp138,
  osp170,
  psrf100,
  psrf101,
  psrf125,
  RESET_FLAGS,
} from '../../protocol/messages';
import { MAX_OSP_129_BAUD } from '../../protocol/port';
import { gpsTimeAt } from '../../gnss/time';
import type { Aiding } from '../family';

// Each function chooses the messages that do one thing in the protocol in use.

function aidingFields({ position, unixMs }: Aiding): Record<string, number> {
  const { x, y, z } = toEcef(position);
  const { week, towS } = gpsTimeAt(unixMs);
  const [ecefXM = 0, ecefYM = 0, ecefZM = 0] = [x, y, z].map(Math.round);
  return { ecefXM, ecefYM, ecefZM, week, towS: Math.floor(towS) };
}

/** Receivers take a position and time only with a warm start. */
export function restartCommand(protocol: Protocol, start: StartKind, aiding?: Aiding): Uint8Array {
  const isAided = aiding !== undefined && start === 'warm';
  const given = isAided ? aidingFields(aiding) : {};
  const flags = RESET_FLAGS[start] | (isAided ? RESET_FLAGS.useGivenData : 0);
  return protocol === 'osp'
    ? osp128.encode({ ...given, resetFlags: flags })
    : psrf101.encode({ ...given, resetCode: start === 'hot' ? 1 : flags });
}

export function versionPoll(protocol: Protocol): Uint8Array {
  return (protocol === 'osp' ? osp132 : psrf125).encode({});
}

export function switchCommands(from: Protocol, { protocol, baud }: PortSettings): Uint8Array[] {
  const viaNmea = psrf100.encode({ protocol: protocol === 'osp' ? 0 : 1, baud });
  if (from === 'nmea') return [viaNmea];
  if (protocol === 'osp') return [osp134.encode({ baud })];
  if (baud <= MAX_OSP_129_BAUD) return [osp129.encode({ baud })];
  return [osp129.encode({ baud: MAX_OSP_129_BAUD }), viaNmea];
}

/** NMEA has no command for this. */
export function sbasOnCommands(): Uint8Array[] {
  return [
    osp133.encode({ source: 1 }),
    osp138.encode({ mode: 0 }),
    osp170.encode({ prnOrRegion: 0 }),
  ];
}
