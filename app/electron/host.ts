import { dirname, extname, join } from 'node:path';
import { app, dialog, powerSaveBlocker, shell } from 'electron';
import type { Host } from '../../main/workbench/host';
import type { DiagnosticLog } from '../diagnostic-log';
import { MANUAL_FOLDER } from '../layout';
import type { Windows } from './windows';

const ALL_FILES = { name: 'All files', extensions: ['*'] };

export function electronHost(windows: Windows, log: DiagnosticLog): Host {
  let lastFolder: string | undefined;
  const chosen = (path: string | undefined): string | null => {
    if (path === undefined || path === '') return null;
    lastFolder = dirname(path);
    return path;
  };

  return {
    kind: 'electron',
    diagnosticLogPath: log.path,
    log: (line) => log.write(line),
    keepAwake() {
      const id = powerSaveBlocker.start('prevent-app-suspension');
      return () => void powerSaveBlocker.stop(id);
    },
    openWindow: (name, receiverId) => windows.popOut(name, receiverId),
    async chooseFileToOpen(title) {
      // No filter: logs go by any name, and are known by their contents.
      const { filePaths } = await dialog.showOpenDialog(windows.focused(), {
        title,
        defaultPath: lastFolder,
        properties: ['openFile'],
      });
      return chosen(filePaths[0]);
    },
    async chooseFileToSave(suggestedName) {
      const extension = extname(suggestedName).slice(1);
      const ownType = { name: `${extension.toUpperCase()} files`, extensions: [extension] };
      const safeName = suggestedName.replace(/[\\/:*?"<>|]/g, '-');
      const { canceled, filePath } = await dialog.showSaveDialog(windows.focused(), {
        defaultPath: join(lastFolder ?? app.getPath('documents'), safeName),
        filters: extension === '' ? [ALL_FILES] : [ownType, ALL_FILES],
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      return canceled ? null : chosen(filePath);
    },
    reveal(what, databasePath) {
      if (what === 'manual') void shell.openPath(MANUAL_FOLDER);
      else shell.showItemInFolder(what === 'database' ? databasePath : log.path);
    },
  };
}
