import type { Frame, Piece } from '../../../shared/protocol/frame';
import type { CommandHandler, ReceiverState } from '../command';
import type { Configuration, Factory } from '../configuration';
import type { SimulatorSettings } from '../settings';

export interface EpochOutput {
  /** Counts from 0 at each restart. */
  count: number;
  isFirstFix: boolean;
}

/** The `refusal` of a command that has no handler. */
export const UNKNOWN_COMMAND = 'unknown command';

/** What one maker's receivers say, and which commands they take. What they do not do is absent. */
export interface Dialect {
  /** The receiver that it is modelled on. */
  model: string;
  protocols: readonly SimulatorSettings['protocol'][];
  /** Settings whose defaults differ from the L50's, as a user would type them. */
  defaults?: string;
  factory: Factory;
  /** Sets up, at first power, what the `protocol` setting asks for. */
  prepare?(configuration: Configuration, settings: SimulatorSettings): void;
  /** By the key of the command's definition. */
  commands: ReadonlyMap<string, CommandHandler>;
  restartsOnPortChange?: boolean;
  hears(frame: Frame, state: ReceiverState): boolean;
  acknowledgement?(command: Frame, state: ReceiverState): Uint8Array | null;
  refusal?(command: Piece, reason: string, state: ReceiverState): Uint8Array | null;
  /** `hasRebooted` is false where only GNSS has restarted. */
  startUp(state: ReceiverState, hasRebooted: boolean): Uint8Array[];
  sleepNotice?(isAwake: boolean, state: ReceiverState): Uint8Array;
  epoch(state: ReceiverState, output: EpochOutput): Uint8Array[];
}

export const isSentence = ({ kind }: Frame): boolean => kind === 'nmea';

export const DAYS_PREDICTED = 3;

/** As Quectel's firmware gives it with its version. */
export const BUILD = { buildDate: '2024/01/01', buildTime: '12:00:00' };

/** The rates of a receiver that sends all its usual sentences with every fix. */
export const EVERY_FIX = { GGA: 1, GLL: 1, GSA: 1, GSV: 1, RMC: 1, VTG: 1 };
