import { emptyEpoch, type Epoch, type Satellite } from '../../shared/epoch/epoch';
import { signalLevelOf } from '../../shared/epoch/signal-level';

export const epochAt = (second: number, values: Partial<Epoch> = {}): Epoch => ({
  ...emptyEpoch('osp', second * 1000, 0),
  index: second,
  ...values,
});

export const fixAt = (second: number, values: Partial<Epoch> = {}) =>
  epochAt(second, { fixType: '3d', latitudeDeg: 48, longitudeDeg: 11, ...values });

export const satellite = (prn: number, values: Partial<Satellite> = {}): Satellite => ({
  ...{ system: 'GPS', prn, elevationDeg: 40, azimuthDeg: 100, cn0DbHz: 40, used: true },
  ...{ signals: [], channel: null, channelState: null },
  ...values,
});

export const viewAt = (second: number, ...satellites: Satellite[]) =>
  epochAt(second, { satellites, satellitesFresh: true, signal: signalLevelOf(satellites) });

export const presentAt = (second: number, isLinkDown = false) => ({
  nowMs: second * 1000,
  isLinkDown,
});

export const upTo = (count: number) => Array.from({ length: count }, (_, n) => n);
