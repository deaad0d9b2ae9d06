import type { MessageDefinition, PortSettings, StartKind } from '../../shared/protocol/definition';
import type { FieldValues } from '../../shared/protocol/field';
import type { Frame } from '../../shared/protocol/frame';
import type { Configuration } from './configuration';
import type { Aiding } from './navigator';
import type { Orbits } from './orbits';
import type { SimulatorSettings } from './settings';
import type { Solution } from './solution';

/** What the receiver's messages are written from, and what a command may change. */
export interface ReceiverState {
  settings: SimulatorSettings;
  configuration: Configuration;
  /** The latest epoch. */
  solution: Solution;
  orbits: Orbits;
  /** The settings that a reboot loads. */
  flash: { saved: Configuration };
  factoryConfiguration(): Configuration;
  /** The current start, by the receiver's own count, which begins once it has booted. */
  start: { kind: StartKind; elapsedMs: number; ttffMs: number | null };
}

export interface Reset {
  start: StartKind;
  aiding?: Aiding;
  /** After a factory reset. */
  port?: PortSettings;
  /** The whole chip restarts, and loads the saved settings. */
  reboots?: boolean;
  bootS?: number;
  /** Runs on the configuration that the receiver restarts with. */
  configure?(configuration: Configuration): void;
}

/** What the receiver is to do about a command, beyond a change to its configuration. */
export interface Response {
  refusal?: string;
  replies?: Uint8Array[];
  /** No acknowledgement follows, though others of its protocol have one. */
  skipsAck?: boolean;
  reset?: Reset;
  port?: PortSettings;
  /** A hot start follows, as a side effect of a setting. */
  restartsGnss?: boolean;
  hibernates?: boolean;
  /** It was given an ephemeris, which may shorten the start under way. */
  gaveEphemeris?: boolean;
}

export type CommandHandler = (frame: Frame, context: ReceiverState) => Response;

/** Pairs a command's key with its handler, which sees only values that the definition allows. */
export function on<Values extends FieldValues>(
  definition: MessageDefinition<Values>,
  act: (values: Values, context: ReceiverState) => Response,
): [string, CommandHandler] {
  const handler: CommandHandler = (frame, context) => {
    if (!definition.promised && !context.settings.extras) return { refusal: 'not supported' };
    const values = definition.decode(frame);
    if (values === null) return { refusal: 'too short' };
    const [problem] = definition.check(values);
    return problem === undefined ? act(values, context) : { refusal: `bad ${problem.field}` };
  };
  return [definition.key, handler];
}

/** A command that only changes the configuration. */
export function sets<Values extends FieldValues>(
  definition: MessageDefinition<Values>,
  change: (values: Values, configuration: Configuration) => void,
): [string, CommandHandler] {
  return on(definition, (values, { configuration }) => {
    change(values, configuration);
    return {};
  });
}

export function setSentenceRate(
  { periods, sentencesWithoutChecksum }: Configuration,
  id: string,
  period: number,
  hasChecksum: boolean,
): void {
  periods.set(id, period);
  if (hasChecksum) sentencesWithoutChecksum.delete(id);
  else sentencesWithoutChecksum.add(id);
}

/** A command that does what its definition says: restarts the receiver, or moves its port. */
export function obeys<Values extends FieldValues>(
  definition: MessageDefinition<Values>,
  also: Response = {},
): [string, CommandHandler] {
  return on(definition, (values) => {
    const { restart, port } = definition.effect(values);
    return { ...also, ...(restart === undefined ? { port } : { reset: { start: restart } }) };
  });
}

export function answers<Values extends FieldValues>(
  definition: MessageDefinition<Values>,
  reply: (state: ReceiverState, values: Values) => Uint8Array | Uint8Array[],
  also: Response = {},
): [string, CommandHandler] {
  return on(definition, (values, state) => ({ ...also, replies: [reply(state, values)].flat() }));
}

export function saveSettings({ flash, configuration }: ReceiverState): Response {
  flash.saved = structuredClone(configuration);
  return {};
}

export function setFixInterval(
  { intervalMs }: { intervalMs: number | null },
  configuration: Configuration,
): void {
  configuration.fixesPerSecond = 1000 / (intervalMs ?? 1000);
}

export function setPrediction(
  { enabled }: { enabled: number | null },
  configuration: Configuration,
): void {
  configuration.hasPrediction = enabled === 1;
}

/** Takes each field that is named after a sentence as its rate. */
export function setNamedRates(values: FieldValues, { periods }: Configuration): void {
  for (const [name, rate] of Object.entries(values)) {
    if (typeof rate === 'number') periods.set(name.toUpperCase(), rate);
  }
}

export function restoreRates(state: ReceiverState): Response {
  state.configuration.periods = state.factoryConfiguration().periods;
  return {};
}
