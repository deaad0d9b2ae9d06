import type { Epoch, FixType, Satellite } from '../epoch/epoch';
import type { Sample, SeriesName, TimeRange } from '../epoch/series';
import type { SignalStatistics } from '../epoch/signal-statistics';
import type { UtcAnchor } from '../epoch/utc-anchors';
import type { LatLon } from '../gnss/geodesy';
import type { Capabilities, CommandOutcome, LinkStatus, Mark, SourceKind } from '../link/status';
import type { DecodedMessage } from '../protocol/catalogue';
import type { Direction, Protocol, RejectReason } from '../protocol/frame';
import type { ClockKind, RecordingStatus, SessionInfo, StreamSummary } from '../link/session';

// What windows are shown. All of it survives JSON, and every `atMs` counts from the session's start.

export interface ReplayView {
  playing: boolean;
  speed: number;
  durationMs: number;
  /** The last seek began to read here, so counts and status messages go back no further. */
  heardFromMs: number;
}

/** A live link, or a stored session that is being replayed. */
export interface ReceiverView {
  id: number;
  name: string;
  sourceKind: SourceKind;
  simulated: boolean;
  sessionId: number | null;
  clock: ClockKind;
  startedAtUnixMs: number;
  /** The present, or the replay's position. A value much older than this is stale. */
  nowMs: number;
  can: Capabilities;
  /** What has the receiver to itself, so that nothing else may command it: "a TTFF campaign". */
  reservedFor: string | null;
  link: LinkStatus;
  recording: RecordingStatus;
  /** Null when live. */
  replay: ReplayView | null;
  /** The user asked for the week rollover to be corrected in what is shown. */
  rolloverCorrected: boolean;
}

export interface ConsoleLine {
  /** Rises by one with each line, so it can be a key. */
  sequence: number;
  atMs: number;
  direction: Direction;
  kind: Protocol | 'rejected' | 'mark';
  /** The message's ID, the reason for rejection, or the kind of mark. */
  id: string;
  /** The bytes, one character each (see `fromLatin1`), or a mark's text. */
  text: string;
  reason?: RejectReason;
}

export interface MessageCount {
  direction: Direction;
  kind: Protocol | 'rejected';
  id: string;
  count: number;
  bytes: number;
  /** Since the rate last changed. 0 until the message has come twice, and once it is overdue. */
  perSecond: number;
  bytesPerSecond: number;
  /** From one group of it to the next, such as the parts of a GSV. Null while the rate is 0. */
  periodMs: number | null;
}

export interface TimedMessage extends DecodedMessage {
  atMs: number;
}

export interface CommandRecord {
  sequence: number;
  atMs: number;
  title: string;
  /** The sentence without its line end, or the packet in hex: fit to send again as raw. */
  wire: string;
  /** Null while it waits or is under way. */
  outcome: CommandOutcome | null;
}

export interface TrackPoint {
  atMs: number;
  latitudeDeg: number;
  longitudeDeg: number;
  fixType: FixType | null;
}

export type SampledPosition = TrackPoint &
  Pick<Epoch, 'altitudeMslM' | 'altitudeEllipsoidM' | 'altitudeHeld'>;

export interface Track {
  points: readonly TrackPoint[];
  /** The point at or before each is not joined to the next: the fix or the link was lost. */
  breaksAtMs: readonly number[];
  isThinned: boolean;
}

/** A circle on the ground. */
export interface Area extends LatLon {
  radiusM: number;
}

/** What a plot has been zoomed into. The area limits only the track. */
export interface SessionPart extends TimeRange {
  area?: Area;
  /** Satellites are slow to read, so a part has them only on request. */
  withSatellites?: boolean;
}

export interface SatelliteSeries extends Pick<Satellite, 'system' | 'prn'> {
  /** C/N0, in dB-Hz. */
  samples: Sample[];
}

export interface ListedSession extends SessionInfo {
  /** Of an imported log: when it began, in ISO 8601 by the receiver. Null if that is unknown. */
  recordedAt: string | null;
}

export interface OverviewMark {
  /** A `reset` was commanded. A `likelyRestart` is only inferred from the receiver's output. */
  kind: Mark['kind'] | 'fixLost' | 'likelyRestart';
  text: string;
  atMs: number;
}

/** A session or a part of one, from its first epoch to its last. */
export interface Overview extends TimeRange {
  series: Partial<Record<SeriesName, Sample[]>>;
  /** Each stretch of this length keeps only its lowest and its highest value. Zero: all are kept. */
  stretchMs: number;
  track: Track;
  /** Every nth position, for statistics: `track` favours the outliers. */
  evenSample: SampledPosition[];
  marks: OverviewMark[];
  utcAnchors: UtcAnchor[];
  signals: SignalStatistics[];
  /** Always thinned, and harder than `series`. */
  satelliteSeries: SatelliteSeries[];
  summary: StreamSummary;
  /** Below 1 while a stored session is still being read. */
  fractionRead: number;
}

/** Work that runs beside the live links: an import, an export. */
export interface JobView {
  id: number;
  title: string;
  state: 'running' | 'done' | 'failed' | 'cancelled';
  fraction: number | null;
  /** The summary, or the cause of failure. */
  message: string | null;
  /** It is done, but its result is of no use, for this reason. */
  warning?: string;
}

export interface AppInfo {
  version: string;
  host: 'electron' | 'browser';
  /** Node, Electron, Chrome. */
  runtimes: Record<string, string>;
  databasePath: string;
  /** Why the database could not be opened. Live views work without it. */
  databaseProblem: string | null;
  diagnosticLogPath: string | null;
}
