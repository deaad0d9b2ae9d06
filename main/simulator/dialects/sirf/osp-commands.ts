import { toGeodetic } from '../../../../shared/gnss/geodesy';
import type { ValuesOf } from '../../../../shared/protocol/definition';
import {
  fullPowerReply,
  osp128,
  osp129,
  osp130,
  osp132,
  osp133,
  osp134,
  osp136,
  osp138,
  osp139,
  osp140,
  osp143,
  osp144,
  osp146,
  osp147,
  osp149,
  osp151,
  osp152,
  osp166,
  osp170,
  osp205_16,
  osp218_0,
  osp232_253,
  osp232_32,
  RESET_FLAGS,
  softwareVersion,
} from '../../../../shared/protocol/messages';
import { parseOspId } from '../../../../shared/protocol/osp/packet';
import { on, sets, setSentenceRate, type ReceiverState, type Response } from '../../command';
import { POSITION_MODE, type Configuration, type PowerMode } from '../../configuration';
import { writeClock } from './osp-navigation';
import { OSP_OUTPUT_IDS, OSP_PERIODS, ospOutput, writeNavigationParameters } from './osp-output';
import { writeAlmanacs, writeEphemerides } from './osp-satellites';
import { versionText } from './version';

const OUTPUT_FLAGS = { raw: 0x10, debug: 0x20 };

function restart(values: ValuesOf<typeof osp128>, { settings }: ReceiverState): Response {
  const { restart: start = 'hot', port } = osp128.effect(values);
  const { resetFlags, week, towS } = values;
  const isAided =
    (resetFlags & RESET_FLAGS.useGivenData) !== 0 && (start === 'hot' || start === 'warm');
  const position = toGeodetic({ x: values.ecefXM, y: values.ecefYM, z: values.ecefZM });
  const configure = ({ periods }: Configuration): void => {
    const usual = new Map(Object.entries(OSP_PERIODS[settings.firmware]));
    if (!settings.keepRates) for (const id of OSP_OUTPUT_IDS) periods.set(id, usual.get(id) ?? 0);
    const hasRaw = (resetFlags & OUTPUT_FLAGS.raw) !== 0;
    if (hasRaw || usual.has('7')) periods.set('7', 1);
    periods.set('28', Number(hasRaw)).set('30', Number(hasRaw));
    periods.set('255', Number((resetFlags & OUTPUT_FLAGS.debug) !== 0));
  };
  return {
    reset: { start, port, configure, aiding: isAided ? { position, week, towS } : undefined },
  };
}

function switchToNmea(values: ValuesOf<typeof osp129>, { configuration }: ReceiverState): Response {
  for (const name of ['gga', 'gll', 'gsa', 'gsv', 'rmc', 'vtg', 'epe', 'zda'] as const) {
    const id = name === 'epe' ? 'PSRFEPE' : name.toUpperCase();
    setSentenceRate(configuration, id, values[`${name}PeriodS`], values[`${name}Checksum`] === 1);
  }
  if (values.debugMode !== 2) configuration.hasNmeaDebug = values.debugMode === 0;
  return { port: osp129.effect(values).port };
}

const RATE_GROUPS: Readonly<Record<number, readonly string[]>> = {
  2: OSP_OUTPUT_IDS,
  3: ['2', '4'],
  4: ['9', '255'],
  5: ['7', '28', '30'],
};

function setRate(
  values: ValuesOf<typeof osp166>,
  { configuration, solution }: ReceiverState,
): Response {
  const { mode, targetMid, periodS } = values;
  const ids = RATE_GROUPS[mode] ?? OSP_OUTPUT_IDS.filter((id) => parseOspId(id).mid === targetMid);
  if (ids.length === 0) return { refusal: 'no such message' };
  if (mode === 1) return { replies: ids.flatMap((id) => ospOutput(id, solution, configuration)) };
  for (const id of ids) configuration.periods.set(id, periodS);
  return {};
}

function powerModeOf({ pushToFix, dutyCyclePercent, onTimeS }: ValuesOf<typeof osp151>): PowerMode {
  if (pushToFix === 1) return { kind: 'pushToFix' };
  if (dutyCyclePercent === 100) return { kind: 'full' };
  const intervalMs = Math.round((onTimeS * 100) / dutyCyclePercent) * 1000;
  return { kind: 'trickle', onTimeMs: Math.round(onTimeS * 1000), intervalMs };
}

export const OSP_COMMANDS = new Map([
  on(osp128, restart),
  on(osp129, switchToNmea),
  on(osp132, (_, { settings }) => ({
    replies: [
      softwareVersion.encode({ sirfVersion: versionText(settings), customerVersion: 'Simulated' }),
    ],
  })),
  sets(osp133, ({ source }, { dgps }) => {
    dgps.source = source;
  }),
  on(osp134, (values) => ({ port: osp134.effect(values).port })),
  sets(osp136, (mode, configuration) => {
    if ((mode.positionMode ^ configuration.mode.positionMode) & POSITION_MODE.fiveHertz) {
      configuration.fixesPerSecond = mode.positionMode & POSITION_MODE.fiveHertz ? 5 : 1;
    }
    configuration.mode = mode;
  }),
  sets(osp138, ({ mode, timeoutS }, { dgps }) => {
    dgps.mode = mode;
    dgps.timeoutS = timeoutS;
  }),
  sets(osp139, ({ trackingMaskDeg, navigationMaskDeg }, { masks }) => {
    masks.trackingDeg = trackingMaskDeg;
    masks.navigationDeg = navigationMaskDeg;
  }),
  sets(osp140, ({ trackingMaskDbHz, navigationMaskDbHz }, { masks }) => {
    masks.trackingDbHz = trackingMaskDbHz;
    masks.navigationDbHz = navigationMaskDbHz;
  }),
  sets(osp143, ({ enabled }, configuration) => {
    configuration.isStaticNavigation = enabled === 1;
  }),
  on(osp144, (_, { solution }) => ({ replies: [writeClock(solution)] })),
  on(osp146, (_, { orbits }) => ({ replies: writeAlmanacs(orbits) })),
  on(osp147, ({ prn }, { orbits }) => ({ replies: writeEphemerides(orbits, prn) })),
  on(osp130, ({ rows }, { orbits, settings }) => {
    if (settings.takesOrbits) orbits.takeAlmanac(Buffer.from(rows, 'hex'));
    return {};
  }),
  on(osp149, ({ data }, { orbits, settings }) => {
    if (settings.takesOrbits) orbits.takeEphemeris(Buffer.from(data, 'hex'));
    return { gaveEphemeris: true };
  }),
  sets(osp151, (values, configuration) => {
    configuration.power = powerModeOf(values);
  }),
  on(osp152, (_, { configuration }) => ({ replies: [writeNavigationParameters(configuration)] })),
  on(osp166, setRate),
  sets(osp170, (sbas, configuration) => {
    configuration.sbas = sbas;
  }),
  on(osp205_16, () => ({ hibernates: true })),
  on(osp218_0, (_, { configuration }) => {
    const result = configuration.power.kind === 'full' ? 1 : 0;
    configuration.power = { kind: 'full' };
    return { replies: [fullPowerReply.encode({ result })], skipsAck: true };
  }),
  sets(osp232_32, ({ clientEeDisabled }, configuration) => {
    configuration.hasPrediction = clientEeDisabled === 0;
  }),
  // Where the predictions are stored makes no difference on the wire.
  on(osp232_253, () => ({})),
]);
