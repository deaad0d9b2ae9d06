import { once } from 'node:events';
import { expect, it } from 'vitest';
import { runInShell } from '../../../main/system/shell';
import { listen } from '../../support/servers';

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

it('ends the programs that a command started, when it gives up on it', async () => {
  const cancelling = new AbortController();
  let gone;
  const { port } = await listen((client) => {
    gone = once(client.resume(), 'close').catch(() => undefined);
    cancelling.abort();
  });
  // It lives for as long as its socket does. `&&` keeps the shell there as its parent.
  const command = `"${process.execPath}" -e "net.connect(${port}, '127.0.0.1').resume()" && exit 0`;
  const options = { subject: 'The job', environment: {}, timeoutMs: 30_000, output: 'quoted' };
  await expect(runInShell(command, { ...options, signal: cancelling.signal })).rejects.toThrow(
    'aborted',
  );
  await gone;
});
