import { app, BrowserWindow } from 'electron';
import type { Workbench } from '../../main/workbench/workbench';
import { messageOf } from '../../shared/base/errors';
import type { DiagnosticLog } from '../diagnostic-log';
import { onStopRequest } from '../stop-requests';
import type { Windows } from './windows';

/** Every way out leads here: ask if work would be cut short, then close the logs, then exit. */
export class Quitting {
  private state: 'running' | 'asking' | 'closing' = 'running';

  constructor(
    private readonly workbench: Workbench,
    private readonly windows: Windows,
    private readonly log: DiagnosticLog,
  ) {
    app.on('before-quit', (event) => {
      event.preventDefault();
      void this.askThenQuit();
    });
    app.on('browser-window-created', (_event, window) => {
      window.on('session-end', () => this.quitAtOnce());
      window.on('close', (event) => {
        const isLast = BrowserWindow.getAllWindows().length === 1;
        if (!isLast || this.state === 'closing' || process.platform === 'darwin') return;
        event.preventDefault();
        void this.askThenQuit();
      });
    });
    // Without a listener Electron would quit; on macOS an app outlives its windows.
    app.on('window-all-closed', () => undefined);
    // Nobody may be there to answer a question.
    onStopRequest(() => void this.quit());
  }

  async quit(): Promise<void> {
    if (this.state === 'closing') return;
    this.state = 'closing';
    this.windows.closeForQuit();
    try {
      await this.workbench.close();
      this.log.write('Closed.');
    } catch (error) {
      this.log.write(`Closing failed: ${messageOf(error)}`);
    }
    app.exit();
  }

  /**
   * Windows shuts down or logs off without `before-quit`, and may end the process as soon as this
   * returns. So nothing here waits. A campaign is left as interrupted, and can be resumed.
   */
  private quitAtOnce(): void {
    this.state = 'closing';
    this.workbench.settings.flush();
    this.workbench.database.store?.close();
    this.log.write('Closed, as Windows shuts down or logs off.');
    app.exit();
  }

  private async askThenQuit(): Promise<void> {
    if (this.state !== 'running') return;
    this.state = 'asking';
    const work = this.workbench.busyWith();
    if (work === null || (await userAbandons(this.windows, work))) await this.quit();
    else this.resume();
  }

  private resume(): void {
    if (this.state === 'asking') this.state = 'running';
  }
}

async function userAbandons(windows: Windows, work: string): Promise<boolean> {
  const button = await windows.showMessage({
    type: 'warning',
    title: 'FirstFix',
    message: 'Quit FirstFix?',
    detail: `Still running: ${work}\n\nQuitting stops it. What has been logged and measured so far is kept.`,
    buttons: ['Keep Running', 'Quit'],
    defaultId: 0,
    cancelId: 0,
    noLink: true,
  });
  return button === 1;
}
