import { expect, it } from 'vitest';
import { runInShell } from '../../../main/system/shell';

const run = (script: string, options = {}) =>
  runInShell(`"${process.execPath}" -e "${script}"`, {
    subject: 'The job',
    environment: { CODE: '4' },
    timeoutMs: 30_000,
    output: 'quoted',
    ...options,
  });
const SLOW = 'setTimeout(() => {}, 3000)';

it('gives the exit code of a command that fails, and quotes only output that was not shown', async () => {
  await expect(run("console.error('No relay.'); process.exitCode = 4")).rejects.toThrow(
    'The job ended with exit code 4. It said: No relay.',
  );
  await expect(run('process.exit(Number(process.env.CODE))', { output: 'shown' })).rejects.toThrow(
    /^The job ended with exit code 4\.$/,
  );
});

it('gives up on a command at its time-out, or when it is cancelled', async () => {
  await expect(run(SLOW, { timeoutMs: 100 })).rejects.toThrow('did not finish in 0.1 s');
  await expect(run(SLOW, { signal: AbortSignal.timeout(100) })).rejects.toThrow('aborted');
});
