import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import {
  measureLogs,
  type AccuracyRequest,
  type LogChoice,
} from '../../../../main/accuracy/measure-logs';
import {
  ACCURACY_FORMATS,
  writeAccuracyReport,
  type AccuracyOutput,
} from '../../../../main/reports/accuracy/report';
import type { Accuracy } from '../../../../shared/accuracy/accuracy';
import { accuracyJson } from '../../../../shared/accuracy/json';
import { checkLimit, type LimitCheck, type LimitName } from '../../../../shared/accuracy/limits';
import type { Place } from '../../../../shared/accuracy/place';
import { whyNothingCompared } from '../../../../shared/accuracy/warnings';
import { InputError } from '../../../../shared/base/errors';
import type { TypedPosition } from '../../../../shared/input/position';
import { EXIT, interruption, print, tell } from '../../exit';
import { databaseOption, sessionName, type SessionName } from '../../options';
import { formatOfName } from '../../output-format';
import { withProgress } from '../../progress';
import { withLibrary, type Library } from '../ttff/library';
import { describeAccuracy } from './text';

const LIMIT_FLAGS = [
  ['maxP50', 'max_p50_m'],
  ['maxP95', 'max_p95_m'],
  ['maxRms', 'max_rms_m'],
  ['maxError', 'max_error_m'],
  ['maxVerticalP95', 'max_vertical_p95_m'],
  ['maxBias', 'max_bias_m'],
  ['maxLag', 'max_lag_s'],
  ['maxCn0Loss', 'max_cn0_loss_db'],
  ['minAvailability', 'min_availability'],
] as const satisfies [string, LimitName][];

export interface AccuracyFlags extends Partial<Record<(typeof LIMIT_FLAGS)[number][0], number>> {
  session?: SessionName;
  reference?: TypedPosition;
  ellipsoid?: true;
  against?: string;
  againstSession?: SessionName;
  from?: string;
  to?: string;
  acceptChecksums?: string[];
  json?: true;
  output?: string;
  format?: AccuracyOutput['format'];
}

function logOf(library: Library, path?: string, session?: SessionName): LogChoice | null {
  const isId = path !== undefined && /^(\d*[1-9]\d*|latest)$/.test(path) && !existsSync(path);
  const name = isId ? sessionName(path) : session;
  if (name === undefined) return path === undefined ? null : { path };
  return { store: library.store, sessionId: library.store.sessions.idOf(name) };
}

function pointOf({ reference, ellipsoid }: AccuracyFlags): Place | null {
  const heightM = reference?.altitudeMslM ?? null;
  if (ellipsoid && heightM === null)
    throw new InputError('--ellipsoid needs --reference LAT,LON,ALT.');
  if (reference === undefined) return null;
  return {
    ...reference,
    altitudeMslM: ellipsoid ? null : heightM,
    altitudeEllipsoidM: ellipsoid ? heightM : null,
  };
}

function requestOf(
  library: Library,
  path: string | undefined,
  flags: AccuracyFlags,
): AccuracyRequest {
  const input = logOf(library, path, flags.session);
  if (input === null || (path !== undefined && flags.session !== undefined))
    throw new InputError(
      'Name one thing to measure: a log, - for standard input, or --session ID.',
    );
  if (path === '-' && flags.against === '-')
    throw new InputError('Only one of the two logs can come from standard input.');
  const against = logOf(library, flags.against, flags.againstSession);
  if (against === null && (flags.maxLag ?? flags.maxCn0Loss) !== undefined)
    throw new InputError('--max-lag and --max-cn0-loss need --against.');
  const reference = pointOf(flags) ?? against;
  if (reference === null && flags.maxBias !== undefined)
    throw new InputError('--max-bias needs --reference or --against.');
  const { from, to, acceptChecksums } = flags;
  return { input, reference, from, to, acceptChecksums };
}

function outputOf({ output, format, json }: AccuracyFlags): AccuracyOutput | null {
  if (output === undefined && format === undefined) return null;
  if (output === '') throw new InputError('The name of the output file is empty.');
  const path = output === undefined || output === '-' ? null : output;
  if (path === null && json) throw new InputError('With --json, give -o a file to write to.');
  const byExtension = new Map(ACCURACY_FORMATS.map((each) => [each, each]));
  return { path, format: format ?? formatOfName(output, byExtension) ?? 'html' };
}

/** With no limit to miss, a measurement of nothing is bad input. */
function judged(accuracy: Accuracy, flags: AccuracyFlags): LimitCheck[] {
  const limits = LIMIT_FLAGS.flatMap(([flag, name]) => {
    const limit = flags[flag];
    return limit === undefined ? [] : checkLimit(accuracy, name, limit);
  });
  const reason = whyNothingCompared(accuracy);
  if (reason !== null && limits.length === 0) throw new InputError(reason);
  return limits;
}

export function runAccuracy(
  path: string | undefined,
  flags: AccuracyFlags,
  command: Command,
): Promise<void> {
  return withLibrary(databaseOption(command), async (library) => {
    const request = requestOf(library, path, flags);
    const output = outputOf(flags);
    const signal = interruption();
    const accuracy = await withProgress('Measuring', (onProgress) =>
      output === null
        ? measureLogs(request, { signal, onProgress })
        : writeAccuracyReport(request, output, { signal, onProgress }, (result) =>
            judged(result, flags),
          ),
    );
    const limits = judged(accuracy, flags);
    if (limits.some(({ met }) => !met)) process.exitCode = EXIT.limitMissed;
    if (output?.path !== null)
      print(
        flags.json
          ? JSON.stringify(accuracyJson(accuracy, limits))
          : describeAccuracy(accuracy, limits),
      );
    for (const warning of accuracy.warnings) tell(`Warning: ${warning}`);
  });
}
