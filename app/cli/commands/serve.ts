import { once } from 'node:events';
import { Workbench } from '../../../main/workbench/workbench';
import { VERSION } from '../../../shared/base/version';
import { browserHost } from '../../browser/host';
import { startPageServer, type PageServer } from '../../browser/server';
import { DiagnosticLog } from '../../diagnostic-log';
import type { LaunchRequest } from '../../launch';
import { PAGE_FOLDER, WORKER_PATH } from '../../layout';
import { interruption, tell } from '../exit';

/** Serves until Ctrl-C. `reason` says why the desktop app did not open, if it was wanted. */
export async function serve(request: LaunchRequest, port: number, reason?: string): Promise<void> {
  const { source, baud, databasePath } = request;
  const signal = interruption();
  const interrupted = once(signal, 'abort');
  const log = new DiagnosticLog();
  log.write(`FirstFix ${VERSION} serves on Node ${process.versions.node}, ${process.platform}.`);
  const host = browserHost(log);
  const workbench = new Workbench({ host, databasePath, workerPath: WORKER_PATH });
  let server: PageServer | undefined;
  try {
    server = await startPageServer({
      port,
      pageFolder: PAGE_FOLDER,
      attach: (sendJson) => workbench.attach(sendJson),
    });
    if (source !== undefined) await Promise.race([workbench.open(source, { baud }), interrupted]);
    if (signal.aborted) return;
    log.catchUncaughtErrors();
    tell(
      `${reason === undefined ? 'Open' : `${reason}, so open`} this in a browser (Ctrl-C stops):`,
    );
    process.stdout.write(`${server.address}\n`);
    await interrupted;
  } finally {
    server?.close();
    await workbench.close();
  }
}
