import { toGeodetic, type LatLon } from '../../../../shared/gnss/geodesy';
import type { CommandEffect } from '../../../../shared/protocol/definition';
import {
  nmeaVersion,
  psrf100,
  psrf101,
  psrf103,
  psrf104,
  psrf105,
  psrf117,
  psrf120,
  psrf125,
  RATE_SENTENCES,
} from '../../../../shared/protocol/messages';
import { on, sets, setSentenceRate, type Response } from '../../command';
import { POSITION_MODE } from '../../configuration';
import { nmeaOutput } from '../../nmea-output';
import { versionText } from './version';

const WARM_WITH_AIDING = 3;
const RATE_MODE = { set: 0, query: 1, almanacBasedOn: 2, fiveHertz: 6, oneHertz: 7 };

function restart(
  { restart: start = 'hot', port }: CommandEffect,
  { resetCode, week, towS }: Record<'resetCode' | 'week' | 'towS', number | null>,
  position: LatLon,
): Response {
  const aiding =
    resetCode === WARM_WITH_AIDING ? { position, week: week ?? 0, towS: towS ?? 0 } : undefined;
  return { reset: { start, port, aiding } };
}

export const NMEA_COMMANDS = new Map([
  on(psrf100, (values) => ({ port: psrf100.effect(values).port })),
  on(psrf101, (values) => {
    const ecef = { x: values.ecefXM ?? 0, y: values.ecefYM ?? 0, z: values.ecefZM ?? 0 };
    return restart(psrf101.effect(values), values, toGeodetic(ecef));
  }),
  on(psrf104, (values) => {
    const position = {
      latitudeDeg: values.latitudeDeg ?? 0,
      longitudeDeg: values.longitudeDeg ?? 0,
    };
    return restart(psrf104.effect(values), values, position);
  }),
  on(psrf103, ({ sentence, mode, periodS, checksumEnabled }, state) => {
    const { configuration, settings } = state;
    const id = RATE_SENTENCES[sentence ?? NaN] ?? '';
    if (mode === RATE_MODE.query) return { replies: nmeaOutput(id, state) };
    if (mode === RATE_MODE.fiveHertz || mode === RATE_MODE.oneHertz) {
      if (!settings.extras) return { refusal: 'not supported' };
      configuration.fixesPerSecond = mode === RATE_MODE.fiveHertz ? 5 : 1;
    } else if (mode === RATE_MODE.set)
      setSentenceRate(configuration, id, periodS ?? 0, checksumEnabled === 1);
    else if (mode === RATE_MODE.almanacBasedOn)
      configuration.mode.positionMode |= POSITION_MODE.almanacBased;
    else configuration.mode.positionMode &= ~POSITION_MODE.almanacBased;
    return {};
  }),
  sets(psrf105, ({ enabled }, configuration) => {
    configuration.hasNmeaDebug = enabled === 1;
  }),
  on(psrf117, () => ({ hibernates: true })),
  on(psrf120, () => ({ reset: { start: 'hot' } })),
  on(psrf125, (_, { settings }) => ({
    replies: [nmeaVersion.encode({ version: versionText(settings) })],
  })),
]);
