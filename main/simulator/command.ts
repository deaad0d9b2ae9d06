import { SIMULATOR_NAME } from '../../shared/link/simulated';
import type { MessageDefinition, PortSettings, StartKind } from '../../shared/protocol/definition';
import type { FieldValues } from '../../shared/protocol/field';
import type { Frame } from '../../shared/protocol/frame';
import type { Configuration } from './configuration';
import type { Aiding } from './navigator';
import type { Orbits } from './orbits';
import type { SimulatorSettings } from './settings';
import type { Solution } from './solution';

/** What a command may read and change. */
export interface CommandContext {
  settings: SimulatorSettings;
  configuration: Configuration;
  /** The latest epoch. */
  solution: Solution;
  orbits: Orbits;
}

export interface Reset {
  start: StartKind;
  aiding?: Aiding;
  /** After a factory reset. */
  port?: PortSettings;
  /** Runs on the configuration that the receiver restarts with. */
  configure?(configuration: Configuration): void;
}

/** What the receiver is to do about a command, beyond a change to its configuration. */
export interface Response {
  refusal?: string;
  replies?: Uint8Array[];
  /** The replies stand in for the ACK. */
  isOwnAck?: boolean;
  reset?: Reset;
  port?: PortSettings;
  hibernates?: boolean;
  /** It was given an ephemeris, which may shorten the start under way. */
  gaveEphemeris?: boolean;
}

export type CommandHandler = (frame: Frame, context: CommandContext) => Response;

/** Pairs a command's ID with its handler, which sees only values that the definition allows. */
export function on<Values extends FieldValues>(
  definition: MessageDefinition<Values>,
  act: (values: Values, context: CommandContext) => Response,
): [string, CommandHandler] {
  const handler: CommandHandler = (frame, context) => {
    if (!definition.promised && !context.settings.extras) return { refusal: 'not supported' };
    const values = definition.decode(frame);
    if (values === null) return { refusal: 'too short' };
    const [problem] = definition.check(values);
    return problem === undefined ? act(values, context) : { refusal: `bad ${problem.field}` };
  };
  return [definition.id, handler];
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

export function versionText({ firmware }: SimulatorSettings): string {
  return `${SIMULATOR_NAME} like GSD4e_${firmware}`;
}
