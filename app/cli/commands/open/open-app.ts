import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { BenchError, InputError } from '../../../../shared/base/errors';
import {
  launchArguments,
  parseReport,
  type LaunchReport,
  type LaunchRequest,
} from '../../../launch';
import { askToStop } from '../../../stop-requests';
import { interruption, tell } from '../../exit';
import { findElectron } from './find-electron';
import { serve } from '../serve';

interface Ending {
  /** Null if the app never got as far as making one. */
  report: LaunchReport | null;
  /** Null after a normal end. */
  fault: string | null;
}

/** Without Chromium's `[pid:time:LEVEL:file] ` in front. */
const plainComplaint = (line: string): string => line.replace(/^\[.*?\] /, '').slice(0, 200);

function onLine(stream: Readable | null, listener: (line: string) => void): void {
  if (stream !== null) createInterface(stream).on('line', listener);
}

function runElectron(program: string, args: string[]): Promise<Ending> {
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(program, args, { env, stdio: ['ignore', 'pipe', 'pipe', 'ipc'] });
  const signal = interruption();
  signal.addEventListener('abort', () => askToStop(child));
  let report: LaunchReport | null = null;
  let complaint: string | null = null;
  onLine(child.stdout, (line) => (report = parseReport(line) ?? report));
  // Chromium chatters there even when all is well.
  onLine(child.stderr, (line) => {
    if (/FATAL|display|shared librar/i.test(line)) complaint ??= plainComplaint(line);
  });
  return new Promise((resolve) => {
    child.on('error', (error) => resolve({ report, fault: error.message }));
    child.on('close', (code, killedBy) => {
      const cause = (report === null ? complaint : null) ?? killedBy ?? `exit code ${code ?? ''}`;
      resolve({ report, fault: code === 0 || signal.aborted ? null : cause });
    });
  });
}

export async function openApp(request: LaunchRequest): Promise<void> {
  const electron = await findElectron();
  if ('absentBecause' in electron) return serve(request, 0, electron.absentBecause);
  const args = [...electron.args, ...launchArguments(request)];
  const { report, fault } = await runElectron(electron.program, args);
  if (report?.firstfix === 'badInput') throw new InputError(report.message);
  if (report?.firstfix === 'benchFailure') throw new BenchError(report.message);
  if (report?.firstfix === 'handedOver') tell('FirstFix is already open, and takes over.');
  if (fault === null) return;
  if (report === null) return serve(request, 0, `Electron did not start (${fault})`);
  throw new BenchError(`The app ended unexpectedly (${fault}). What it had logged is kept.`);
}
