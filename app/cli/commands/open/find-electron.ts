import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import { IS_DESKTOP_PACKAGE, PACKAGE_FOLDER } from '../../../layout';
import { tell } from '../../exit';

/** A machine without a network fails sooner than this, and need not hear of a download. */
const ANNOUNCE_DOWNLOAD_AFTER_MS = 3000;

export type ElectronSearch = { program: string; args: string[] } | { absentBecause: string };

function hasDisplay(): boolean {
  if (process.platform === 'win32' || process.platform === 'darwin') return true;
  return [process.env.DISPLAY, process.env.WAYLAND_DISPLAY].some(Boolean);
}

function electronModule(): string | null {
  try {
    return createRequire(__filename).resolve('electron');
  } catch {
    return null;
  }
}

/** Loading the module downloads the binary if need be, noisily, so another process does it. */
async function binaryOf(module: string): Promise<string | null> {
  const announcement = setTimeout(
    () => tell('Downloading Electron. This happens only once.'),
    ANNOUNCE_DOWNLOAD_AFTER_MS,
  );
  try {
    const args = ['-p', 'require(process.argv[1])', module];
    const { stdout } = await promisify(execFile)(process.execPath, args, { maxBuffer: Infinity });
    return stdout.trim().split('\n').at(-1) ?? null;
  } catch {
    return null;
  } finally {
    clearTimeout(announcement);
  }
}

export async function findElectron(): Promise<ElectronSearch> {
  if (!hasDisplay()) return { absentBecause: 'There is no display' };
  // Chromium's sandbox refuses to start as root. Every other user keeps it.
  const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  if (IS_DESKTOP_PACKAGE) return { program: process.execPath, args: switches };
  const module = electronModule();
  if (module === null) return { absentBecause: 'Electron is not installed' };
  const program = await binaryOf(module);
  if (program === null) return { absentBecause: 'Electron could not be downloaded' };
  if (!existsSync(program)) return { absentBecause: `Electron is not at ${program}` };
  return { program, args: [PACKAGE_FOLDER, ...switches] };
}
