import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { attachWindow } from '../../main/workbench/attach';
import { Workbench } from '../../main/workbench/workbench';
import { Client } from '../../shared/ipc/client';
import { scratchFolder } from './cli';
import { ROOT } from './needs';

/** The real main process and the real client, joined in memory. */
export function startWorkbench(folder = scratchFolder()) {
  vi.stubEnv('FIRSTFIX_HOME', folder);
  const logged: string[] = [];
  const host = {
    kind: 'browser',
    diagnosticLogPath: null,
    log: (line) => logged.push(line),
    keepAwake: () => () => undefined,
  };
  const bench = new Workbench({ host, workerPath: join(ROOT, 'dist/node/worker.cjs') });
  onTestFinished(() => bench.close());
  const client = new Client((json) => queueMicrotask(() => attachment.receive(json)));
  const attachment = attachWindow(bench, (json) => queueMicrotask(() => client.receive(json)));

  /** Collects a topic as a window would. */
  function follow(name, args = {}) {
    const seen = { items: [], latest: undefined, error: null };
    client.subscribe(
      name,
      args,
      ({ reset, items }) => {
        seen.items = [...(reset ? [] : seen.items), ...items];
        seen.latest = seen.items.at(-1);
      },
      (message) => (seen.error = message),
    );
    return seen;
  }
  return { bench, client, attachment, follow, folder, logged };
}
