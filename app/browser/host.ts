import { keepAwake } from '../../main/system/keep-awake';
import type { Host } from '../../main/workbench/host';
import { InputError } from '../../shared/base/errors';
import type { DiagnosticLog } from '../diagnostic-log';
import { MANUAL_FOLDER } from '../layout';

function desktopOnly(): never {
  throw new InputError('Only the desktop app can do this.');
}

/** The browser may be on another machine, at the end of a tunnel, so nothing is opened here. */
export function browserHost(log: DiagnosticLog): Host {
  return {
    kind: 'browser',
    diagnosticLogPath: log.path,
    log: (line) => log.write(line),
    keepAwake,
    openWindow: desktopOnly,
    chooseFileToOpen: desktopOnly,
    chooseFileToSave: desktopOnly,
    reveal(what, databasePath) {
      const path = { database: databasePath, diagnosticLog: log.path, manual: MANUAL_FOLDER }[what];
      throw new InputError(`A browser cannot open folders. Look in ${path}`);
    },
  };
}
