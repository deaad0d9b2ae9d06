import { join } from 'node:path';
import { BrowserWindow, dialog, Menu, nativeTheme, screen } from 'electron';
import { dataFolder } from '../../main/system/paths';
import type { WindowName } from '../../shared/ipc/contract';
import type { DiagnosticLog } from '../diagnostic-log';
import { ICON_PATH, PRELOAD_PATH } from '../layout';
import { Placements } from './placements';
import { PAGE_URL } from './security';

const WORKSPACE_SIZE = { width: 1440, height: 900 };
const POP_OUT_SIZE = { width: 1000, height: 700 };
/** Keeps a page that crashes as it loads from taking the processor. */
const RELOAD_DELAY_MS = 1000;

const EDIT_MENU = [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }] as const;

/** The workspace, and the windows that were popped out of it. */
export class Windows {
  private readonly placements = new Placements(join(dataFolder(), 'windows.json'));
  private readonly popOuts = new Map<BrowserWindow, WindowName>();
  private isQuitting = false;
  private workspace: BrowserWindow | null = null;

  constructor(private readonly log: DiagnosticLog) {}

  /** Brings the workspace to the front, opening it if need be. At first, the last run's pop-outs open too. */
  showWorkspace(): BrowserWindow {
    if (this.workspace === null || this.workspace.isDestroyed()) {
      const reopened = this.workspace === null ? this.placements.popOuts : [];
      this.workspace = this.create('workspace', PAGE_URL, WORKSPACE_SIZE);
      for (const name of reopened) this.popOut(name, null);
    } else {
      if (this.workspace.isMinimized()) this.workspace.restore();
      this.workspace.focus();
    }
    return this.workspace;
  }

  focused(): Electron.BrowserWindow {
    return BrowserWindow.getFocusedWindow() ?? this.showWorkspace();
  }

  /**
   * Gives the index of the button pressed. Always over a window: on macOS a message box without
   * one blocks the main thread, and with it the time stamps of every open port.
   */
  async showMessage(options: Electron.MessageBoxOptions): Promise<number> {
    return (await dialog.showMessageBox(this.focused(), options)).response;
  }

  popOut(name: WindowName, receiverId: number | null): void {
    const query = receiverId === null ? '' : `?receiver=${receiverId}`;
    const window = this.create(name, `${PAGE_URL}#/window/${name}${query}`, POP_OUT_SIZE);
    const remember = (): void => this.placements.rememberPopOuts([...this.popOuts.values()]);
    this.popOuts.set(window, name);
    remember();
    window.on('closed', () => {
      this.popOuts.delete(window);
      if (!this.isQuitting) remember();
    });
  }

  /** The pop-outs that close this way open again at the next start. */
  closeForQuit(): void {
    this.isQuitting = true;
    for (const window of BrowserWindow.getAllWindows()) window.close();
  }

  private rememberOn(window: BrowserWindow, name: string): void {
    window.on('close', () => {
      this.placements.remember(name, {
        ...window.getNormalBounds(),
        maximized: window.isMaximized(),
      });
    });
  }

  private create(name: string, url: string, size: typeof WORKSPACE_SIZE): BrowserWindow {
    const room = screen.getPrimaryDisplay().workAreaSize;
    const screens = screen.getAllDisplays().map((display) => display.workArea);
    const { maximized, ...bounds } = this.placements.recall(name, screens) ?? {
      width: Math.min(size.width, room.width),
      height: Math.min(size.height, room.height),
      maximized: false,
    };
    const window = new BrowserWindow({
      ...bounds,
      minWidth: 480,
      minHeight: 360,
      icon: ICON_PATH,
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#0e1115' : '#e7eaef',
      webPreferences: {
        preload: PRELOAD_PATH,
        sandbox: true,
        contextIsolation: true,
        nodeIntegration: false,
        spellcheck: false,
      },
    });
    if (maximized) window.maximize();
    this.rememberOn(window, name);
    this.watchPage(window, name);
    window.webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
      if (!isEditable && selectionText === '') return;
      Menu.buildFromTemplate(isEditable ? [...EDIT_MENU] : [{ role: 'copy' }]).popup({ window });
    });
    window.loadURL(url).catch((error: unknown) => this.log.write(`${name}: ${String(error)}`));
    return window;
  }

  /** Receivers, logging and campaigns live in main, so a reloaded page loses nothing. */
  private watchPage(window: BrowserWindow, name: string): void {
    window.on('unresponsive', () => this.log.write(`The ${name} window does not respond.`));
    window.webContents.on('render-process-gone', (_event, { reason }) => {
      this.log.write(`The ${name} window's page ended (${reason}), and is loaded again.`);
      setTimeout(() => {
        if (!window.isDestroyed()) window.reload();
      }, RELOAD_DELAY_MS);
    });
  }
}
