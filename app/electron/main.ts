import { createHash } from 'node:crypto';
import { accessSync, constants, mkdirSync, mkdtempSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { app, dialog } from 'electron';
import * as v from 'valibot';
import { dataFolder, defaultDatabasePath } from '../../main/system/paths';
import { messageOf } from '../../shared/base/errors';
import { VERSION } from '../../shared/base/version';
import { DiagnosticLog } from '../diagnostic-log';
import { launchRequest, parseLaunch, type LaunchReport } from '../launch';
import { Desktop } from './desktop';
import { confinePages } from './security';

// Run as `electron FOLDER`, the first operand is the app itself.
const request = parseLaunch(process.argv.slice(1), process.defaultApp ? 1 : 0);

function report(outcome: LaunchReport): void {
  if (request.fromCommand) writeSync(1, `${JSON.stringify(outcome)}\n`);
}

/** One instance runs per profile, so a launch on another database is not handed to this one. */
function profileFolder(): string {
  const database = resolve(request.databasePath ?? defaultDatabasePath());
  const name = createHash('sha256').update(database).digest('hex').slice(0, 8);
  const folder = resolve(dataFolder(), 'electron', name);
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return folder;
  } catch {
    // A lock that cannot be written would look like another instance's.
    return mkdtempSync(join(tmpdir(), 'firstfix-'));
  }
}

async function start(): Promise<void> {
  const log = new DiagnosticLog();
  log.catchUncaughtErrors();
  log.write(`FirstFix ${VERSION} on Electron ${process.versions.electron}, ${process.platform}.`);
  confinePages();
  const ready = app.whenReady().then(() => new Desktop(log, request.databasePath));

  // These may come before the app is ready.
  app.on('second-instance', (_event, _argv, _folder, data) => {
    void ready.then((desktop) => desktop.open(v.is(launchRequest, data) ? data : {}));
  });
  app.on('open-file', (event, source) => {
    event.preventDefault();
    void ready.then((desktop) => desktop.open({ source }));
  });

  const desktop = await ready;
  await (request.fromCommand ? desktop.openForCommand(request, report) : desktop.open(request));
}

app.setPath('userData', profileFolder());
if (app.requestSingleInstanceLock(request)) {
  start().catch((error: unknown) => {
    if (request.fromCommand) report({ firstfix: 'benchFailure', message: messageOf(error) });
    else dialog.showErrorBox('FirstFix cannot start', messageOf(error));
    app.exit(1);
  });
} else {
  report({ firstfix: 'handedOver' });
  app.exit();
}
