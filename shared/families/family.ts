import type { Geodetic } from '../gnss/geodesy';
import type { MessageDefinition, PortSettings, StartKind } from '../protocol/definition';
import type { Frame, Protocol } from '../protocol/frame';

/** The messages that announce a start, by the names that trials store. */
export const START_UP_NAMES = { ok_to_send: 'OkToSend', hardware_request: 'OSP 71' } as const;

export type StartUpMessage = keyof typeof START_UP_NAMES;

/** What one message means, in terms that hold for every maker. */
export type Sign =
  | { kind: 'restarted'; evidence: StartUpMessage }
  /** It has started or woken, unless this receiver says so with every epoch. */
  | { kind: 'awake'; evidence: StartUpMessage }
  | { kind: 'asleep' }
  | { kind: 'acknowledgement'; refusesReset: boolean }
  | { kind: 'receiverTtff'; ttffMs: number }
  | { kind: 'firmware'; version: string }
  /** The state of orbit prediction. From a command, it holds once that is confirmed. */
  | { kind: 'prediction'; isEnabled: boolean };

export interface Aiding {
  position: Geodetic;
  unixMs: number;
}

/** Learns one receiver's settings from its output, so that they can be restored after a reset. */
export interface SettingsKeeper {
  /** The receiver has answered `query`. */
  readonly isAnswered: boolean;
  /** It gives almanac-based positions, and its protocol does not mark them. */
  readonly givesCoarsePositions: boolean;
  query(protocol: Protocol): Uint8Array | null;
  push(frame: Frame): void;
  /** Begins to time the messages. Gives how long that needs, in ms. */
  watchRates(): number;
  /** Ends the watch. These commands take a receiver from its factory settings to the ones heard. */
  commands(protocol: Protocol, epochPeriodMs: number): Uint8Array[];
}

/** What one maker's receivers do. What they cannot do is absent. */
export interface Family {
  name: string;
  /** By message ID. No two families share one. */
  signs: Readonly<Record<string, (frame: Frame) => Sign | null>>;
  /** Null if `frame` neither accepts nor refuses `command`. */
  answerTo(command: Frame, frame: Frame): 'accepted' | 'refused' | null;
  versionPoll(protocol: Protocol): Uint8Array;
  restartCommand(protocol: Protocol, start: StartKind, aiding?: Aiding): Uint8Array;
  /** To be sent in order, each once the link has followed the one before. */
  switchCommands(from: Protocol, to: PortSettings): Uint8Array[];
  /** The command that sets a message's rate. */
  rateCommand(protocol: Protocol): MessageDefinition;
  /** Null where this protocol has no command for orbit prediction. */
  predictionCommand?(protocol: Protocol, isEnabled: boolean): Uint8Array | null;
  newSettingsKeeper?(): SettingsKeeper;
}
