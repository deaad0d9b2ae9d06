import type { WindowName } from '../../shared/ipc/contract';

/** What differs between the Electron app and the browser host. */
export interface Host {
  kind: 'electron' | 'browser';
  diagnosticLogPath: string | null;
  log(line: string): void;
  /** Keeps the machine awake until the returned function is called. */
  keepAwake(): () => void;
  openWindow(name: WindowName, receiverId: number | null): void;
  chooseFileToOpen(title: string): Promise<string | null>;
  chooseFileToSave(suggestedName: string): Promise<string | null>;
  reveal(what: 'database' | 'diagnosticLog' | 'manual', databasePath: string): void | Promise<void>;
}
