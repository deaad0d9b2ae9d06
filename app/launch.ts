import { existsSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import * as v from 'valibot';
import { absolutePath } from '../main/system/typed-path';
import { FAMILY_NAMES } from '../shared/families/names';

// What passes between the command and the desktop app, or a second launch and the first.

export const launchRequest = v.object({
  source: v.optional(v.string()),
  baud: v.optional(v.number()),
  family: v.optional(v.picklist(FAMILY_NAMES)),
  databasePath: v.optional(v.string()),
  /** The command started the app, and reads its report. */
  fromCommand: v.optional(v.boolean()),
});

export type LaunchRequest = v.InferOutput<typeof launchRequest>;

export function launchArguments({ source, baud, family, databasePath }: LaunchRequest): string[] {
  return [
    '--from-command',
    ...(databasePath === undefined ? [] : [`--db=${databasePath}`]),
    ...(baud === undefined ? [] : [`--baud=${baud}`]),
    ...(family === undefined ? [] : [`--family=${family}`]),
    // Last, because Electron on Windows refuses options after anything that looks like a URL.
    ...(source === undefined ? [] : [absoluteSource(source)]),
  ];
}

/** The running app has another working folder, and Linux desktops pass files as URLs. */
function absoluteSource(source: string): string {
  if (source.startsWith('file://')) return fileURLToPath(source);
  if (isAbsolute(source) || /^COM\d+:?$/i.test(source)) return source;
  return existsSync(source) ? resolve(source) : source;
}

/** Lenient, because Chromium's own switches stand among ours. */
export function parseLaunch(args: string[], skippedOperands: number): LaunchRequest {
  const { values, positionals } = parseArgs({
    args,
    options: { db: { type: 'string' }, baud: { type: 'string' }, family: { type: 'string' } },
    strict: false,
    allowPositionals: true,
  });
  const source = positionals[skippedOperands];
  return {
    source: source === undefined ? undefined : absoluteSource(source),
    baud: typeof values.baud === 'string' ? Number(values.baud) || undefined : undefined,
    family: FAMILY_NAMES.find((name) => name === values.family),
    databasePath: typeof values.db === 'string' ? absolutePath(values.db) : undefined,
    fromCommand: values['from-command'] === true,
  };
}

const launchReport = v.object({
  firstfix: v.picklist(['opened', 'handedOver', 'badInput', 'benchFailure']),
  message: v.optional(v.string(), ''),
});

/** A line of JSON on the app's standard output. */
export type LaunchReport = v.InferInput<typeof launchReport>;

export function parseReport(line: string): LaunchReport | null {
  const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), launchReport), line);
  return parsed.success ? parsed.output : null;
}
