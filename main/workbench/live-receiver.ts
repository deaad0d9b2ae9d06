import { parseRawCommand } from '../../shared/commands/raw';
import { OverviewBuilder } from '../../shared/epoch/overview';
import { InputError } from '../../shared/base/errors';
import type { CommandRequest } from '../../shared/ipc/contract';
import type { Batch } from '../../shared/ipc/define';
import type { Overview, ReceiverView } from '../../shared/ipc/views';
import { hasSucceeded, type CommandOutcome } from '../../shared/link/status';
import { definitionOf } from '../../shared/protocol/catalogue';
import type { Feed } from '../ipc/feed';
import type { Connection } from '../receiver/connection';
import type { Receiver } from '../receiver/receiver';
import { RestartTimer } from '../ttff/restart-timer';
import { CommandLog } from './command-log';
import { Monitor } from './monitor';
import { NmeaSettings } from './nmea-settings';
import type { OpenReceiver } from './open-receiver';

/** The commands that carry out a request. For a start, only those before the one that is timed. */
function commandsFor(
  request: CommandRequest,
  receiver: Receiver,
  nmea: NmeaSettings,
): Uint8Array[] {
  const { family } = receiver;
  switch (request.kind) {
    case 'form': {
      const definition = definitionOf(request.id);
      if (definition?.direction !== 'in') throw new InputError(`${request.id} is not a command.`);
      return [definition.encode(request.values)];
    }
    case 'raw':
      return [parseRawCommand(request.text)];
    case 'start':
      return request.start === 'factory' ? [...(family.factorySteps ?? [])] : [];
    case 'switch':
      if (request.protocol !== 'nmea' || receiver.requireProtocol() !== 'osp')
        return receiver.switchCommands(request);
      return [
        ...receiver.switchCommands({ protocol: 'nmea', baud: request.baud ?? nmea.baud }),
        ...nmea.restoringCommands(),
      ];
    case 'pollVersion':
      return [family.versionPoll(receiver.requireProtocol())];
    case 'sbasOn': {
      const commands = family.sbasOnCommands?.(receiver.requireProtocol());
      if (commands) return commands;
      if (commands === undefined)
        throw new InputError('No command for SBAS is known for this receiver.');
      // Going there and back unasked would restart the receiver.
      throw new InputError(
        'NMEA has no command for SBAS. Switch to OSP, turn it on, and switch back.',
      );
    }
  }
}

/** A connection as the windows see it. */
export class LiveReceiver implements OpenReceiver {
  name: string;
  /** Set while a campaign, a sweep or other work has the receiver, which nothing else may disturb. */
  reservation: { purpose: string; end(): Promise<void> } | null = null;
  readonly monitor = new Monitor();
  readonly commands = new CommandLog();
  private readonly overview = new OverviewBuilder();
  readonly restartTimer: RestartTimer;
  private readonly nmeaSettings: NmeaSettings;
  private readonly startedAtUnixMs: number;

  constructor(
    readonly connection: Connection,
    private readonly databaseProblem: string | null,
    onChange: () => void,
  ) {
    const { receiver, recording, startedAtMs } = connection;
    const { monitor, overview } = this;
    const inSession = <Event extends { atMs: number }>(event: Event): Event => ({
      ...event,
      atMs: event.atMs - startedAtMs,
    });
    this.nmeaSettings = new NmeaSettings(receiver);
    this.name = receiver.transport.name;
    this.restartTimer = new RestartTimer(receiver);
    this.startedAtUnixMs = receiver.clock.unixMs() - this.nowMs;
    receiver.onPiece.on(({ direction, piece }) => {
      monitor.addPiece(direction, piece, piece.atMs - startedAtMs);
      if (direction === 'out') overview.addPiece(piece);
    });
    receiver.onPreview.on((epoch) => monitor.previewEpoch(inSession(epoch)));
    receiver.onEpoch.on((live) => {
      const epoch = inSession(live);
      monitor.addEpoch(epoch);
      overview.addEpoch(epoch);
    });
    receiver.onMark.on((mark) => {
      monitor.addMark(inSession(mark));
      overview.addMark(inSession(mark));
    });
    receiver.onStatus.on(onChange);
    recording?.onStatus.on(onChange);
  }

  get sessionId(): number | null {
    return this.connection.recording?.sessionId ?? null;
  }

  get nowMs(): number {
    return this.connection.receiver.clock.monotonicMs() - this.connection.startedAtMs;
  }

  view(): Omit<ReceiverView, 'id'> {
    const { receiver, recording } = this.connection;
    return {
      name: this.name,
      sourceKind: receiver.transport.kind,
      simulated: receiver.isSimulated,
      sessionId: this.sessionId,
      clock: 'arrival',
      startedAtUnixMs: this.startedAtUnixMs,
      nowMs: this.nowMs,
      can: receiver.transport.can,
      reservedFor: this.reservation?.purpose ?? null,
      link: receiver.status,
      recording: recording?.status ?? { state: 'failing', problem: this.databaseProblem },
      replay: null,
      rolloverCorrected: this.monitor.addedRollovers > 0,
    };
  }

  overviewFeed(): Feed<Overview> {
    // Not a `stateFeed`: this is large, nearly always new, and costly to compare.
    const take = (): Batch<Overview> => ({
      reset: false,
      items: [this.overview.overview()],
      droppedCount: 0,
    });
    return { take, pollMs: 3000 };
  }

  /** The receiver, for something that would disturb a measurement. */
  free(): Receiver {
    if (this.reservation === null) return this.connection.receiver;
    throw new InputError(`${this.name} is in use by ${this.reservation.purpose}. Stop that first.`);
  }

  /** Gives the first outcome that is a failure, or else the last. */
  async send(request: CommandRequest): Promise<CommandOutcome> {
    const receiver = this.free();
    const follow = (
      bytes: Uint8Array,
      outcome: Promise<CommandOutcome>,
    ): Promise<CommandOutcome> => {
      this.nmeaSettings.note(bytes, this.monitor.counts.at(this.nowMs));
      return this.commands.follow(bytes, this.nowMs, outcome);
    };
    if (request.kind === 'start' || request.kind === 'pollVersion') {
      if (request.kind === 'pollVersion') receiver.identification.isDone = false;
      const asked = await receiver.identify(undefined, follow);
      if (asked !== null && request.kind === 'pollVersion') return asked;
      // A campaign may have begun meanwhile.
      this.free();
    }
    const commands = commandsFor(request, receiver, this.nmeaSettings);
    const sendAll = (): Promise<CommandOutcome> =>
      receiver.sendInTurn(commands, (bytes) => follow(bytes, receiver.send(bytes)));
    if (request.kind !== 'start') return sendAll();
    const steps = commands.length === 0 ? null : await sendAll();
    if (steps !== null && !hasSucceeded(steps)) return steps;
    return this.restartTimer.restart(request.start, follow);
  }

  async close(): Promise<void> {
    this.restartTimer.clear();
    await this.reservation?.end();
    await this.connection.close();
  }
}
