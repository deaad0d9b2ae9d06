import { once } from 'node:events';
import type { Command } from 'commander';
import { VERSION } from '../../../shared/base/version';
import type { PageServer } from '../../browser/server';
import type { LaunchRequest } from '../../launch';
import { PAGE_FOLDER, WORKER_PATH } from '../../layout';
import { interruption, tell } from '../exit';
import { baudOption, databaseOption, examples, familyOption, wholeNumberFrom } from '../options';

export const SOURCE_HELP = 'a serial port, tcp://HOST:PORT, sim: or a log to replay';

/** Serves until Ctrl-C. `reason` says why the desktop app did not open, if it was wanted. */
export async function serve(request: LaunchRequest, port: number, reason?: string): Promise<void> {
  const { source, databasePath } = request;
  const signal = interruption();
  const interrupted = once(signal, 'abort');
  const { Workbench } = await import('../../../main/workbench/workbench');
  const { browserHost } = await import('../../browser/host');
  const { startPageServer } = await import('../../browser/server');
  const { DiagnosticLog } = await import('../../diagnostic-log');
  const { attachWindow } = await import('../../../main/workbench/attach');
  const log = new DiagnosticLog();
  log.write(`FirstFix ${VERSION} serves on Node ${process.versions.node}, ${process.platform}.`);
  const host = browserHost(log);
  const workbench = new Workbench({ host, databasePath, workerPath: WORKER_PATH });
  let server: PageServer | undefined;
  try {
    server = await startPageServer({
      port,
      pageFolder: PAGE_FOLDER,
      attach: (sendJson) => attachWindow(workbench, sendJson),
    });
    if (source !== undefined) await Promise.race([workbench.open(source, request), interrupted]);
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

export function addServe(program: Command): void {
  program
    .command('serve')
    .summary("Serve the app's windows to a browser.")
    .description("Serve the app's windows to a browser on this machine, and print the address.")
    .argument('[source]', SOURCE_HELP)
    .option('--port <number>', 'the TCP port (default: a free one)', wholeNumberFrom(0, 65_535))
    .addOption(baudOption())
    .addOption(familyOption())
    .addHelpText('after', examples('firstfix serve --port 8750 sim:'))
    .action(
      (source: string | undefined, { port = 0, ...options }: LaunchRequest & { port?: number }) =>
        serve({ ...options, source, databasePath: databaseOption(program) }, port),
    );
}
