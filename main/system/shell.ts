import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { BenchError } from '../../shared/base/errors';

const STANDARD_ERROR = 2;
const MAX_QUOTED_LENGTH = 300;
/** For the last words of a program that has failed. One that it started may keep the pipe open. */
const LAST_WORDS_MS = 100;

interface ShellOptions {
  /** What an error calls the command. */
  subject: string;
  /** Added to our own. */
  environment: Record<string, string>;
  timeoutMs: number;
  /** `shown` on our standard error, or its own standard error `quoted` if it fails. */
  output: 'shown' | 'quoted';
  signal?: AbortSignal;
}

/** Runs the user's command line in their shell. Rejects with a `BenchError` unless it exits with 0. */
export async function runInShell(
  command: string,
  { subject, environment, timeoutMs, output, signal }: ShellOptions,
): Promise<void> {
  const isShown = output === 'shown';
  const child = spawn(command, {
    shell: true,
    windowsHide: !isShown,
    env: { ...process.env, ...environment },
    // Our standard output is for results.
    stdio: isShown ? ['ignore', STANDARD_ERROR, STANDARD_ERROR] : ['ignore', 'ignore', 'pipe'],
    signal,
    timeout: timeoutMs,
    killSignal: 'SIGKILL',
  });
  let said = '';
  child.stderr
    ?.setEncoding('utf8')
    .on('data', (text: string) => (said = (said + text).slice(-MAX_QUOTED_LENGTH)));
  await once(child, 'exit');
  if (child.exitCode !== 0 && !isShown) await sleep(LAST_WORDS_MS);
  child.stderr?.destroy();
  if (child.exitCode === 0) return;
  const ending = child.killed
    ? `did not finish in ${timeoutMs / 1000} s`
    : `ended with ${child.signalCode ?? `exit code ${String(child.exitCode)}`}`;
  const words = said.trim() === '' ? '' : ` It said: ${said.trim()}`;
  throw new BenchError(`${subject} ${ending}.${words}`);
}
