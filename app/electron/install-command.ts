import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { app } from 'electron';
import type { Windows } from './windows';

const LINK = '/usr/local/bin/firstfix';
const LINK_AS_ADMINISTRATOR = `on run argv
  do shell script "mkdir -p /usr/local/bin && ln -sf " & quoted form of item 1 of argv & " ${LINK}" with administrator privileges
end run`;

/** macOS only: a disk image has no installer to put the command on the PATH. */
export async function installCommand(windows: Windows): Promise<void> {
  let message = `The command is now at ${LINK}.`;
  if (app.isInApplicationsFolder()) {
    const command = join(process.resourcesPath, 'bin/firstfix');
    await promisify(execFile)('osascript', ['-e', LINK_AS_ADMINISTRATOR, command]).catch(() => {
      message = `The command was not installed. You can also run it as ${command}.`;
    });
  } else {
    message = 'Move FirstFix to the Applications folder first.';
  }
  await windows.showMessage({ message });
}
