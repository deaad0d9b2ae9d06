import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import pidtree from 'pidtree';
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

/** A program that outlived its shell could still switch the bench, in the middle of a later trial. */
async function killWithDescendants(child: ChildProcess): Promise<void> {
  const descendants = child.pid === undefined ? [] : await pidtree(child.pid).catch(() => []);
  child.kill('SIGKILL');
  for (const pid of descendants) {
    try {
      process.kill(pid, 'SIGKILL');
    } catch {
      // It has ended by itself, or runs as another user.
    }
  }
}

/** Runs the user's command line in their shell. Rejects with a `BenchError` unless it exits with 0. */
export async function runInShell(
  command: string,
  { subject, environment, timeoutMs, output, signal }: ShellOptions,
): Promise<void> {
  signal?.throwIfAborted();
  const isShown = output === 'shown';
  const child = spawn(command, {
    shell: true,
    windowsHide: !isShown,
    env: { ...process.env, ...environment },
    // Our standard output is for results.
    stdio: isShown ? ['ignore', STANDARD_ERROR, STANDARD_ERROR] : ['ignore', 'ignore', 'pipe'],
  });
  let said = '';
  child.stderr
    ?.setEncoding('utf8')
    .on('data', (text: string) => (said = (said + text).slice(-MAX_QUOTED_LENGTH)));
  const giveUp = (): void => void killWithDescendants(child);
  const timer = setTimeout(giveUp, timeoutMs);
  signal?.addEventListener('abort', giveUp);
  await once(child, 'exit').finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener('abort', giveUp);
  });
  if (child.exitCode !== 0 && !isShown) await sleep(LAST_WORDS_MS);
  child.stderr?.destroy();
  signal?.throwIfAborted();
  if (child.exitCode === 0) return;
  const ending = child.killed
    ? `did not finish in ${timeoutMs / 1000} s`
    : `ended with ${child.signalCode ?? `exit code ${String(child.exitCode)}`}`;
  const words = said.trim() === '' ? '' : ` It said: ${said.trim()}`;
  throw new BenchError(`${subject} ${ending}.${words}`);
}
