import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { BenchError } from '../../shared/base/errors';
import type { BeforeTrial } from './campaign-run';

/** A command that hangs must not hold up a night's work. */
const LIMIT_MS = 600_000;
const STANDARD_ERROR = 2;

/** Runs the user's command line in their shell. Its output joins our progress, not our data. */
export function shellCommandBeforeTrial(command: string): BeforeTrial {
  return async ({ number, startPlan }, signal) => {
    const child = spawn(command, {
      shell: true,
      stdio: ['ignore', STANDARD_ERROR, STANDARD_ERROR],
      env: { ...process.env, FIRSTFIX_TRIAL: String(number), FIRSTFIX_START: startPlan.start },
      signal,
      timeout: LIMIT_MS,
      killSignal: 'SIGKILL',
    });
    await once(child, 'exit');
    if (child.exitCode === 0) return;
    const ending =
      child.exitCode === null
        ? `was ended by ${child.signalCode ?? 'a signal'}`
        : `exited with ${child.exitCode}`;
    const cause = child.killed ? `was still running after ${LIMIT_MS / 60_000} minutes` : ending;
    throw new BenchError(`The before-trial command ${cause}.`);
  };
}
