import {
  cpuThroughput,
  debugText,
  epochEnd,
  navigationParameters,
} from '../../../../shared/protocol/messages';
import { POWER_SAVING_MS, type Configuration } from '../../configuration';
import {
  writeClock,
  writeEcef,
  writeGeodetic,
  writeOscillator,
  writePulseTime,
} from './osp-navigation';
import {
  writeDgpsStatus,
  writeMeasurements,
  writeSatelliteStates,
  writeSbasStatus,
  writeTracker,
  writeVisibleList,
} from './osp-satellites';
import { usedPrns, type Solution } from '../../solution';

type Writer = (solution: Solution, configuration: Configuration) => Uint8Array | Uint8Array[];

/** In the order in which an epoch sends them. */
const WRITERS = new Map<string, Writer>([
  ['41', writeGeodetic],
  ['4', writeTracker],
  ['2', writeEcef],
  ['9', () => cpuThroughput.encode({})],
  ['7', writeClock],
  ['50', writeSbasStatus],
  ['13', writeVisibleList],
  ['27', writeDgpsStatus],
  ['28', writeMeasurements],
  ['30', writeSatelliteStates],
  ['52', writePulseTime],
  ['93/18', writeOscillator],
  ['255', (solution) => debugText.encode({ text: `Simulated: ${usedPrns(solution).length} used` })],
  ['51/1', () => epochEnd.encode({})],
]);

export const OSP_PERIODS = {
  '4.0.4': { 41: 1, 4: 1, 2: 1, 9: 1, 7: 1, 50: 1 },
  '4.1.2': { 41: 1, 4: 1, 2: 1, 9: 1, '93/18': 1, '51/1': 1 },
};

export const OSP_OUTPUT_IDS = [...WRITERS.keys()];

export function ospOutput(
  id: string,
  solution: Solution,
  configuration: Configuration,
): Uint8Array[] {
  const written = WRITERS.get(id)?.(solution, configuration) ?? [];
  return Array.isArray(written) ? written : [written];
}

/** What no command changes is as an untouched GSD4e reports it. */
export function writeNavigationParameters(configuration: Configuration): Uint8Array {
  const { mode, masks, dgps, power } = configuration;
  return navigationParameters.encode({
    ...mode,
    staticNavigation: Number(configuration.isStaticNavigation),
    threeSatelliteLeastSquares: 1,
    dopMaskMode: 4,
    elevationMaskDeg: masks.navigationDeg,
    powerMaskDbHz: masks.navigationDbHz,
    dgpsSource: dgps.source,
    dgpsMode: dgps.mode,
    dgpsTimeoutS: dgps.timeoutS,
    pushToFix: Number(power.kind === 'pushToFix'),
    onTimeS: power.kind === 'trickle' ? power.onTimeMs / 1000 : 1,
    intervalS: power.kind === 'trickle' ? power.intervalMs / 1000 : 1,
    powerCyclingEnabled: Number(power.kind !== 'full'),
    maxSearchTimeS: POWER_SAVING_MS.maxSearch / 1000,
    maxOffTimeS: POWER_SAVING_MS.maxOff / 1000,
    apmFlags: 0x0a,
    apmTimeBetweenFixesS: 1,
    apmPriority: 1,
  });
}
