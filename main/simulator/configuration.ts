import type { PortSettings, ValuesOf } from '../../shared/protocol/definition';
import type { osp136, osp170 } from '../../shared/protocol/messages';
import { DEFAULT_BAUD } from '../../shared/protocol/port';
import type { SimulatorSettings } from './settings';

export const POSITION_MODE = { almanacBased: 0x01, fiveHertz: 0x04 };
export const DGPS = { sbasSource: 1, neverMode: 2 };

/** How long the power-saving modes search in vain, how long they then sleep, and push-to-fix's period. */
export const POWER_SAVING_MS = { maxSearch: 120_000, maxOff: 30_000, pushToFix: 1_800_000 };

export type PowerMode =
  | { kind: 'full' }
  | { kind: 'trickle'; onTimeMs: number; intervalMs: number }
  | { kind: 'pushToFix' };

/** What commands can change. It outlives every restart but a factory reset. */
export interface Configuration {
  port: PortSettings;
  /** A rate that is stored, and used from the next power-up. */
  nextBaud: number | null;
  /** A command has switched GNSS off. The port still listens. */
  isStopped: boolean;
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
  hasPrediction: boolean;
}

/** What differs between makers in a new receiver. */
export interface Factory {
  baud: number;
  periods(settings: SimulatorSettings): Record<string, number>;
}

export function isDue(id: string, epochCount: number, { periods }: Configuration): boolean {
  return epochCount % (periods.get(id) ?? 0) === 0;
}

export const intervalMsOf = ({ fixesPerSecond }: Configuration): number =>
  Math.round(1000 / fixesPerSecond);

export function factoryConfiguration(settings: SimulatorSettings, factory: Factory): Configuration {
  const { cgee, gsaEvery } = settings;
  return {
    port: { protocol: 'nmea', baud: factory.baud },
    nextBaud: null,
    isStopped: false,
    fixesPerSecond: 1,
    periods: new Map(Object.entries({ ...factory.periods(settings), GSA: gsaEvery })),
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
    hasPrediction: cgee,
  };
}

/** As if someone had configured the receiver before it was plugged in. */
export function initialConfiguration(settings: SimulatorSettings, factory: Factory): Configuration {
  const { protocol, rate } = settings;
  const configuration = factoryConfiguration(settings, factory);
  // A slow port carries only one epoch a second, in one protocol.
  const minBaud = rate > 1 || protocol === 'osp' || protocol === 'both' ? DEFAULT_BAUD.osp : 0;
  configuration.port = {
    protocol: protocol === 'both' ? 'nmea' : protocol,
    baud: settings.baud ?? Math.max(factory.baud, minBaud),
  };
  configuration.fixesPerSecond = rate;
  if (settings.abp) configuration.mode.positionMode = POSITION_MODE.almanacBased;
  if (settings.sbas) configuration.dgps.source = DGPS.sbasSource;
  return configuration;
}
