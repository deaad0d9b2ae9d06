import type { PortSettings, ValuesOf } from '../../shared/protocol/definition';
import type { osp136, osp170 } from '../../shared/protocol/messages';
import { DEFAULT_BAUD, FACTORY_PORT } from '../../shared/protocol/port';
import type { SimulatorSettings } from './settings';

export const POSITION_MODE = { almanacBased: 0x01, fiveHertz: 0x04 };
export const DGPS = { sbasSource: 1, neverMode: 2 };

export type PowerMode =
  | { kind: 'full' }
  | { kind: 'trickle'; onTimeMs: number; intervalMs: number }
  | { kind: 'pushToFix' };

/** What commands can change. It outlives every restart but a factory reset. */
export interface Configuration {
  port: PortSettings;
  fixesPerSecond: number;
  /** By message ID, in fixes. Absent or 0 is off. */
  periods: Map<string, number>;
  sentencesWithoutChecksum: Set<string>;
  hasNmeaDebug: boolean;
  power: PowerMode;
  mode: ValuesOf<typeof osp136>;
  masks: {
    trackingDeg: number;
    navigationDeg: number;
    trackingDbHz: number;
    navigationDbHz: number;
  };
  isStaticNavigation: boolean;
  dgps: { source: number; mode: number; timeoutS: number };
  sbas: Pick<ValuesOf<typeof osp170>, 'prnOrRegion' | 'sbasMode' | 'flags'>;
  isCgeeEnabled: boolean;
}

export const OSP_PERIODS = {
  '4.0.4': { 41: 1, 4: 1, 2: 1, 9: 1, 7: 1, 50: 1 },
  '4.1.2': { 41: 1, 4: 1, 2: 1, 9: 1, '93/18': 1, '51/1': 1 },
};

export function factoryConfiguration(settings: SimulatorSettings): Configuration {
  const { firmware, cgee, gsaEvery } = settings;
  const nmeaPeriods = { GGA: 1, GSA: gsaEvery, GSV: 5, RMC: 1 };
  return {
    port: FACTORY_PORT,
    fixesPerSecond: 1,
    periods: new Map(Object.entries({ ...nmeaPeriods, ...OSP_PERIODS[firmware] })),
    sentencesWithoutChecksum: new Set(),
    hasNmeaDebug: false,
    power: { kind: 'full' },
    mode: {
      degradedMode: 4,
      positionMode: 0,
      altitudeM: 0,
      altitudeHoldMode: 0,
      altitudeSource: 0,
      degradedTimeoutS: 0,
      deadReckoningTimeoutS: 15,
      trackSmoothing: 0,
    },
    masks: { trackingDeg: 5, navigationDeg: 5, trackingDbHz: 8, navigationDbHz: 8 },
    isStaticNavigation: false,
    dgps: { source: 0, mode: 0, timeoutS: 0 },
    sbas: { prnOrRegion: 0, sbasMode: 0, flags: 0 },
    isCgeeEnabled: cgee,
  };
}

/** As if someone had configured the receiver before it was plugged in. */
export function initialConfiguration(settings: SimulatorSettings): Configuration {
  const { protocol, rate } = settings;
  const configuration = factoryConfiguration(settings);
  // 4800 baud carries only one epoch a second.
  configuration.port = {
    protocol,
    baud: settings.baud ?? DEFAULT_BAUD[rate > 1 ? 'osp' : protocol],
  };
  configuration.fixesPerSecond = rate;
  if (settings.abp) configuration.mode.positionMode = POSITION_MODE.almanacBased;
  if (settings.sbas) configuration.dgps.source = DGPS.sbasSource;
  return configuration;
}
