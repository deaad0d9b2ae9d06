import * as v from 'valibot';
import type { Epoch } from '../epoch/epoch';
import { exportOptions } from '../export/options';
import type { CommandOutcome, Mark, PortInfo } from '../link/status';
import { compareCalls, compareTopics } from './compare-contract';
import { call, topic } from './define';
import { ttffCalls, ttffTopics } from './ttff-contract';
import type {
  AppInfo,
  CommandRecord,
  ConsoleLine,
  JobView,
  ListedSession,
  MessageCount,
  Overview,
  ReceiverView,
  TimedMessage,
} from './views';

export const WINDOW_NAMES = [
  'console',
  'navigation',
  'tracking',
  'commands',
  'ttff',
  'sessions',
  'compare',
] as const;

export type WindowName = (typeof WINDOW_NAMES)[number];

/** What the native menu asks of the focused window. */
export type MenuAction =
  | 'connect'
  | 'connectSimulator'
  | 'openLog'
  | 'disconnect'
  | 'export'
  | 'addMarker'
  | 'goToTime'
  | 'resetLayout'
  | 'settings'
  | 'help'
  | `show:${WindowName}`;

const id = v.pipe(v.number(), v.integer(), v.minValue(0));
const nothing = v.object({});
const text = (maxLength: number): v.GenericSchema<string> =>
  v.pipe(v.string(), v.maxLength(maxLength));
const path = v.pipe(v.string(), v.minLength(1), v.maxLength(4096));
const receiver = { receiverId: id };
const session = { sessionId: id };
const protocol = v.picklist(['nmea', 'osp']);
const baud = v.pipe(v.number(), v.integer(), v.minValue(50), v.maxValue(4_000_000));
const timeMs = v.pipe(v.number(), v.finite(), v.minValue(0));

const finite = v.pipe(v.number(), v.finite());
const sessionPart = v.object({
  fromMs: timeMs,
  toMs: timeMs,
  area: v.optional(v.object({ latitudeDeg: finite, longitudeDeg: finite, radiusM: finite })),
  withSatellites: v.optional(v.boolean()),
});

const commandRequest = v.variant('kind', [
  v.object({
    kind: v.literal('form'),
    id: text(16),
    values: v.record(v.string(), v.union([v.number(), v.string()])),
  }),
  /** A `$` sentence or hex; the checksum is added. */
  v.object({ kind: v.literal('raw'), text: text(4096) }),
  // These choose the message for the protocol in use.
  v.object({ kind: v.literal('start'), start: v.picklist(['hot', 'warm', 'cold', 'factory']) }),
  v.object({ kind: v.literal('switch'), protocol, baud: v.optional(baud) }),
  v.object({ kind: v.literal('sbasOn') }),
  v.object({ kind: v.literal('pollVersion') }),
]);

export type CommandRequest = v.InferOutput<typeof commandRequest>;

/** All that a window can ask of main. Failures reject with a message fit to show. */
export const calls = {
  'app/info': call(nothing).gives<AppInfo>(),
  /** Electron only: in a browser the page opens `#/window/NAME?receiver=ID` itself. */
  'app/openWindow': call(
    v.object({ name: v.picklist(WINDOW_NAMES), receiverId: v.nullable(id) }),
  ).gives<null>(),
  /** Null when the user cancels. In a browser these fail: there the user types a path. */
  'app/chooseFileToOpen': call(v.object({ title: text(200) })).gives<string | null>(),
  'app/chooseFileToSave': call(v.object({ suggestedName: text(200) })).gives<string | null>(),
  'app/reveal': call(
    v.object({ what: v.picklist(['database', 'diagnosticLog', 'manual']) }),
  ).gives<null>(),
  /** Theme, units, layout, favourites: any JSON, kept across runs and shared by all windows. */
  'settings/set': call(v.object({ key: text(100), value: v.unknown() })).gives<null>(),

  'ports/list': call(nothing).gives<PortInfo[]>(),
  /** Any SOURCE of the command line. A log, or a saved session, is imported and then replayed. */
  'receiver/open': call(v.object({ source: path, baud: v.optional(baud) })).gives<{
    receiverId: number;
  }>(),
  'receiver/close': call(v.object(receiver)).gives<null>(),
  /** Its session gets the name too. */
  'receiver/rename': call(
    v.object({ ...receiver, name: v.pipe(text(200), v.trim(), v.minLength(1)) }),
  ).gives<null>(),
  /** At the present moment, or at the replay's position. */
  'receiver/addMarker': call(v.object(receiver)).gives<Mark>(),
  'receiver/noteMarker': call(
    v.object({ ...receiver, atMs: timeMs, text: text(2000) }),
  ).gives<null>(),
  'receiver/send': call(v.object({ ...receiver, request: commandRequest })).gives<CommandOutcome>(),
  'receiver/cancelCommands': call(v.object(receiver)).gives<null>(),
  'receiver/setLine': call(
    v.object({
      ...receiver,
      line: v.picklist(['dtr', 'rts']),
      action: v.picklist(['on', 'off', 'pulse']),
    }),
  ).gives<null>(),
  'receiver/pressOnOff': call(v.object(receiver)).gives<null>(),
  /** `lines` say what happened. `isWhole`: the receiver holds all that was sent. */
  'orbits/save': call(v.object({ ...receiver, path })).gives<{ lines: string[] }>(),
  'orbits/restore': call(v.object({ ...receiver, path })).gives<{
    lines: string[];
    isWhole: boolean;
  }>(),
  'receiver/correctRollover': call(v.object({ ...receiver, enabled: v.boolean() })).gives<null>(),

  /** Opens a stored session at `atMs`, paused; or without it, playing from the start. */
  'replay/open': call(v.object({ ...session, atMs: v.optional(timeMs) })).gives<{
    receiverId: number;
  }>(),
  'replay/control': call(
    v.object({
      ...receiver,
      playing: v.optional(v.boolean()),
      speed: v.optional(v.pipe(v.number(), v.minValue(0.1), v.maxValue(1000))),
      seekToMs: v.optional(timeMs),
      /** One epoch forward, then pause. */
      step: v.optional(v.boolean()),
    }),
  ).gives<null>(),

  'sessions/update': call(
    v.object({ ...session, name: v.optional(text(200)), notes: v.optional(text(100_000)) }),
  ).gives<null>(),
  'sessions/delete': call(v.object(session)).gives<null>(),
  // These three start a job, which the `jobs` topic follows.
  'sessions/import': call(v.object({ path })).gives<{ jobId: number }>(),
  'sessions/export': call(v.object({ ...session, path, options: exportOptions })).gives<{
    jobId: number;
  }>(),
  /** The session with its campaigns, as one `.firstfix` file. */
  'sessions/save': call(v.object({ ...session, path })).gives<{ jobId: number }>(),
  /** For a browser, which has no path to a dropped file: base64 parts, in order. */
  'uploads/append': call(
    v.object({ name: text(255), uploadId: v.nullable(id), base64: text(1_500_000) }),
  ).gives<{ uploadId: number; path: string }>(),
  /** Cancels a running job, or takes an ended one off the list. */
  'jobs/dismiss': call(v.object({ jobId: id })).gives<null>(),

  ...ttffCalls,
  ...compareCalls,
};

/** All that a window can follow. The first batch holds the present state, or recent history. */
export const topics = {
  // Each item of these is a whole state: only the last one matters.
  settings: topic(nothing).of<Record<string, unknown>>(),
  receivers: topic(nothing).of<ReceiverView[]>(),
  sessions: topic(nothing).of<ListedSession[]>(),
  jobs: topic(nothing).of<JobView[]>(),
  'receiver/counts': topic(v.object(receiver)).of<MessageCount[]>(),
  /** Oldest first. */
  'receiver/commands': topic(v.object(receiver)).of<CommandRecord[]>(),
  /** The latest of each status message by ID (6, 9, 19, 27, 50, 52), and recent OSP 10s. */
  'receiver/health': topic(v.object(receiver)).of<{
    latest: Record<string, TimedMessage>;
    errors: TimedMessage[];
  }>(),
  'receiver/markers': topic(v.object(receiver)).of<Mark[]>(),
  'receiver/overview': topic(v.object(receiver)).of<Overview>(),
  /** Of the whole session, or in finer detail of a part. */
  'sessions/overview': topic(
    v.object({ ...session, part: v.optional(sessionPart) }),
  ).of<Overview>(),

  // These are streams.
  'receiver/console': topic(v.object(receiver)).of<ConsoleLine>(),
  /** An epoch comes as soon as it looks whole, and again if more of it arrives: replace by `index`. */
  'receiver/epochs': topic(v.object(receiver)).of<Epoch>(),
  menu: topic(nothing).of<MenuAction>(),

  ...ttffTopics,
  ...compareTopics,
};

export type Calls = typeof calls;
export type Topics = typeof topics;
