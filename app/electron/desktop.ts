import { setTimeout as sleep } from 'node:timers/promises';
import { app, Menu } from 'electron';
import { Workbench } from '../../main/workbench/workbench';
import { CancelledError, InputError, messageOf } from '../../shared/base/errors';
import type { DiagnosticLog } from '../diagnostic-log';
import type { LaunchReport, LaunchRequest } from '../launch';
import { SAMPLE_LOG_PATH, WORKER_PATH } from '../layout';
import { electronHost } from './host';
import { installCommand } from './install-command';
import { identifyToTileServers } from './map-tiles';
import { menuTemplate } from './menu';
import { Pages } from './pages';
import { Quitting } from './quitting';
import { servePages } from './security';
import { Windows } from './windows';

/** A bad source fails sooner than this, so no window flashes up. A long import does not wait. */
const WINDOW_DELAY_MS = 1000;

/** The running app: the workbench, and the windows and menu around it. */
export class Desktop {
  private readonly windows: Windows;
  private readonly workbench: Workbench;
  private readonly quitting: Quitting;

  constructor(
    private readonly log: DiagnosticLog,
    databasePath: string | undefined,
  ) {
    this.windows = new Windows(log);
    const host = electronHost(this.windows, log);
    this.workbench = new Workbench({ host, databasePath, workerPath: WORKER_PATH });
    this.quitting = new Quitting(this.workbench, this.windows, log);
    servePages();
    identifyToTileServers();
    const pages = new Pages(this.workbench);
    const menu = menuTemplate({
      send: (action) => pages.sendMenuAction(this.windows.focused().webContents, action),
      installCommand: () => void installCommand(this.windows),
      openSampleLog: () => void this.open({ source: SAMPLE_LOG_PATH }),
    });
    Menu.setApplicationMenu(Menu.buildFromTemplate(menu));
    app.on('activate', () => this.windows.showWorkspace());
  }

  /** Shows the workspace with the source, or with the reason why it cannot be opened. */
  async open({ source, ...options }: LaunchRequest): Promise<void> {
    this.windows.showWorkspace();
    if (source === undefined) return;
    await this.workbench.open(source, options).catch((error: unknown) => this.showFailure(error));
  }

  /** As `open`, but a bad source ends the app, and the command says why. */
  async openForCommand(
    { source, ...options }: LaunchRequest,
    report: (report: LaunchReport) => void,
  ): Promise<void> {
    try {
      const opened = source === undefined ? null : this.workbench.open(source, options);
      await Promise.race([opened, sleep(WINDOW_DELAY_MS)]);
      this.windows.showWorkspace();
      report({ firstfix: 'opened' });
      await opened;
    } catch (error) {
      const hasUserMovedOn =
        error instanceof CancelledError || this.workbench.receivers.allLive().size > 0;
      if (hasUserMovedOn) return this.showFailure(error);
      const firstfix = error instanceof InputError ? 'badInput' : 'benchFailure';
      report({ firstfix, message: messageOf(error) });
      await this.quitting.quit();
    }
  }

  private async showFailure(error: unknown): Promise<void> {
    if (error instanceof CancelledError) return;
    const message = messageOf(error);
    this.log.write(message);
    await this.windows.showMessage({ type: 'error', message });
  }
}
