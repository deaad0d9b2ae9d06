import { spawn } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { askToStop } from '../../app/stop-requests';
import { ROOT } from './needs';

/** A folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'firstfix-test-'));
  // Not at once: Windows removes no file that is still open, and a close may be under way.
  onTestFinished(() => rm(folder, { recursive: true, force: true, maxRetries: 15 }));
  return folder;
}

interface Options {
  stdin?: Uint8Array | string;
  /** As a live pipe is. */
  keepsStdinOpen?: boolean;
  env?: Record<string, string | undefined>;
  cwd?: string;
}

/** Starts the built command, away from the user's own data folder. */
export function startCli(args: string[], { stdin, keepsStdinOpen, env, cwd }: Options = {}) {
  const child = spawn(process.execPath, [join(ROOT, 'app/launcher.cjs'), ...args], {
    env: { ...process.env, FIRSTFIX_HOME: scratchFolder(), ...env },
    cwd,
    stdio: ['pipe', 'pipe', 'pipe', 'ipc'],
  });
  const exited = new Promise((resolve) => child.on('exit', resolve));
  // Its folders are removed next, so it must have stopped writing to them.
  onTestFinished(async () => void (child.kill('SIGKILL') && (await exited)));
  const chunks: Buffer[] = [];
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => {
    chunks.push(chunk);
    output.stdout += chunk;
  });
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  child.stdin.on('error', () => undefined)[keepsStdinOpen ? 'write' : 'end'](stdin);
  const finished = new Promise<number | null>((resolve) => child.on('close', resolve)).then(
    (code) => ({ code, ...output, stdoutBytes: Buffer.concat(chunks) }),
  );
  /** Ends the command as Ctrl-C would, on every system, and gives its result. */
  const stop = () => {
    askToStop(child);
    return finished;
  };
  return { child, output, finished, stop };
}

export const runCli = (args: string[], options?: Options) => startCli(args, options).finished;
