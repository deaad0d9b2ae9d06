import type { Geodetic } from '../gnss/geodesy';
import type { MessageDefinition, PortSettings, StartKind } from '../protocol/definition';
import type { Direction, Frame, Protocol } from '../protocol/frame';
import type { FamilyName } from './names';

/** The messages that announce a start, by the names that trials store. */
export const START_UP_NAMES = {
  ok_to_send: 'OkToSend',
  hardware_request: 'OSP 71',
  banner: 'Start-up banner',
} as const;

export type StartUpMessage = keyof typeof START_UP_NAMES;

/** What one message means, in terms that hold for every maker. */
export type Sign =
  | { kind: 'restarted'; evidence: StartUpMessage }
  /** It has started or woken, unless this receiver says so with every epoch. */
  | { kind: 'awake'; evidence: StartUpMessage }
  | { kind: 'asleep' }
  | { kind: 'acknowledgement'; refusesReset: boolean }
  /** With `sinceStartMs`, the figure is repeated until the next start, and is 0 while there is none. */
  | { kind: 'receiverTtff'; ttffMs: number; sinceStartMs?: number }
  | { kind: 'firmware'; version: string; part: 'chip' | 'module' }
  /** The state of orbit prediction. From a command, it holds once that is confirmed. */
  | { kind: 'prediction'; isEnabled: boolean };

export const RESTARTED: Sign = { kind: 'restarted', evidence: 'banner' };

export function firmwareSign(
  version: string | null = null,
  part: 'chip' | 'module' = 'chip',
): Sign | null {
  return version === null ? null : { kind: 'firmware', version, part };
}

/** From a field whose lowest bit means "on". */
export function predictionSign(state: number | null = null): Sign | null {
  return state === null ? null : { kind: 'prediction', isEnabled: (state & 1) === 1 };
}

/** What a receiver says of one command. After `inProgress`, a last answer may never come. */
export interface Answer {
  status: 'accepted' | 'inProgress' | 'refused';
  reason?: string;
}

export const refusal = (reason?: string): Answer => ({ status: 'refused', reason });

/** The last frame with this ID that the receiver sent. */
export type LastReply = (id: string) => Frame | undefined;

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

/** By message ID, in fixes; 0 is off. */
export type Periods = Record<string, number>;

/** The messages whose rates can be set. */
export interface MessageRates {
  ids: readonly string[];
  maxPeriod: number;
  /** What a switch to this protocol sets them to. One that is left out is off. */
  defaults?: Periods;
  /** Null for a command that sets no period. */
  periodsSetBy?(command: Uint8Array): Periods | null;
  /** Gives `id` its period. A command that sets all at once takes the others from `periods` too. */
  command(id: string, periods: Periods): Uint8Array;
}

/** In the order by which most makers number them. */
export const NUMBERED_SENTENCES = ['GGA', 'GLL', 'GSA', 'GSV', 'RMC', 'VTG'];

/** For a command with a field for each sentence, named after it. */
export function ratesAtOnce(definition: MessageDefinition, maxPeriod: number): MessageRates {
  const ids = Object.keys(definition.fields)
    .filter((name) => name.length === 3)
    .map((name) => name.toUpperCase());
  const command = (_id: string, periods: Periods): Uint8Array =>
    definition.encode(
      Object.fromEntries(
        ids.flatMap((id) =>
          id in periods ? [[id.toLowerCase(), Math.min(periods[id] ?? 0, maxPeriod)]] : [],
        ),
      ),
    );
  return { ids, maxPeriod, command };
}

/** One kind of message on the link, with the load that it makes. */
export interface HeardMessage {
  kind: Protocol | 'rejected';
  id: string;
  direction: Direction;
  bytesPerSecond: number;
}

/** What one maker's receivers do. What they cannot do is absent. */
export interface Family {
  name: FamilyName;
  /** Reads on from "A cold start clears". */
  coldClears: string;
  /** The maker's name for its orbit prediction. */
  predictionName?: string;
  /** Whether a frame from the receiver shows that it is of this family. */
  recognises: (frame: Frame) => 'surely' | 'probably' | null;
  /** By message ID. No two families share one. */
  signs: Readonly<Record<string, (frame: Frame) => Sign | null>>;
  /** Null if `frame` says nothing of `command`. */
  answerTo?(command: Frame, frame: Frame): Answer | null;
  /** Harmless to a receiver of any family. */
  versionPoll(protocol: Protocol): Uint8Array;
  /** For the version of the module's maker, which only some modules answer. */
  moduleVersionPoll?: Uint8Array;
  /** For the state of orbit prediction, and the replies that the commands below build on. */
  settingPolls?(lastReply: LastReply): Uint8Array[];
  /** Asks for the receiver's own TTFF. */
  ttffPoll?: Uint8Array;
  /** The command that a start is timed from. */
  restartCommand(protocol: Protocol, start: StartKind, aiding?: Aiding): Uint8Array;
  /** They load the default settings, before the command of a factory start. */
  factorySteps?: readonly Uint8Array[];
  /** Shuts it down in order before its power is cut. */
  shutdownCommand?(protocol: Protocol): Uint8Array;
  /** For the user: how to wake one that is silent, and what is known of one lost in a switch. */
  advice?: { wake: string; afterSwitch(from: Protocol | null, to: Protocol): string | null };
  /** It speaks OSP too, and takes a position and time with a warm start. */
  hasOspAndAiding?: boolean;
  /** The rates that `switchCommands` can set. */
  baudRates?: readonly number[];
  /** To be sent in order, each once the link has followed the one before. */
  switchCommands?(from: Protocol, to: PortSettings, lastReply: LastReply): Uint8Array[];
  /** The command that sets a message's rate. */
  rateCommand(protocol: Protocol): MessageDefinition;
  messageRates?(protocol: Protocol): MessageRates;
  /** Says so if, after this command, the receiver would send more than its line can carry. */
  overrunWarning?(
    command: Uint8Array,
    heard: readonly HeardMessage[],
    baud: number | null,
  ): string | null;
  /** Null where this protocol has no command for SBAS. */
  sbasOnCommands?(protocol: Protocol): Uint8Array[] | null;
  /** The time between fixes after a factory start, where it is known. */
  factoryIntervalMs?: number;
  fixRateCommands?(intervalMs: number, lastReply: LastReply): Uint8Array[];
  /** Null where this protocol, or this receiver, has no command for orbit prediction. */
  predictionCommand?(
    protocol: Protocol,
    isEnabled: boolean,
    lastReply: LastReply,
  ): Uint8Array | null;
  /** The messages that the Health pane shows: the last of each status, and recent error reports. */
  health?: { statusIds: readonly string[]; errorId: string };
  newSettingsKeeper?(): SettingsKeeper;
}
