import { spawn } from 'node:child_process';
import { BenchError } from '../../shared/base/errors';
import type { Clock } from '../system/clock';
import type { Driver } from './instrument';

const TIMEOUT_MS = 30_000;
const MAX_SHOWN_LENGTH = 300;
/** For the last words of a program that has failed. One that it started may keep the pipe open. */
const LAST_WORDS_MS = 100;

function run(command: string, environment: Record<string, string>): Promise<void> {
  return new Promise((resolve, reject) => {
    const child = spawn(command, {
      shell: true,
      windowsHide: true,
      env: { ...process.env, ...environment },
      // Our standard output is for results.
      stdio: ['ignore', 'ignore', 'pipe'],
      timeout: TIMEOUT_MS,
      killSignal: 'SIGKILL',
    });
    let said = '';
    child.stderr.setEncoding('utf8');
    child.stderr.on('data', (text: string) => (said = (said + text).slice(-MAX_SHOWN_LENGTH)));
    child.on('error', reject).on('exit', (code, signal) => {
      if (code === 0) {
        child.stderr.destroy();
        resolve();
        return;
      }
      const ending = child.killed
        ? `did not finish in ${TIMEOUT_MS / 1000} s`
        : `ended with ${signal ?? `exit code ${String(code)}`}`;
      setTimeout(() => {
        child.stderr.destroy();
        const words = said.trim() === '' ? '' : ` It said: ${said.trim()}`;
        reject(new BenchError(`"${command}" ${ending}.${words}`));
      }, LAST_WORDS_MS);
    });
  });
}

/** The user's own program. The setting replaces `placeholder`, or else is its last argument. */
export function programDriver<Setting>(
  command: string,
  { placeholder, variable }: { placeholder: string; variable: string },
  textOf: (setting: Setting) => string,
  clock: Clock,
): Driver<Setting> {
  const template = command.includes(placeholder) ? command : `${command} ${placeholder}`;
  return {
    open: () => Promise.resolve(null),
    async set(setting) {
      const text = textOf(setting);
      const startedAtMs = clock.monotonicMs();
      await run(template.replaceAll(placeholder, text), { [variable]: text });
      // A program spends most of its time starting, and acts last.
      const atMs = clock.monotonicMs();
      return { atMs, uncertaintyMs: atMs - startedAtMs };
    },
  };
}
