import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { findProgram } from './needs';

const hasOwnDisplay = process.platform !== 'linux' || Boolean(process.env.DISPLAY);

export const canDisplay = () => hasOwnDisplay || findProgram('Xvfb') !== undefined;

/** The environment for a program with windows: the user's display, or else a virtual one. */
export async function openDisplay() {
  if (hasOwnDisplay) return { env: {}, close: () => undefined };
  const args = ['-displayfd', '1', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp', '-noreset'];
  const xvfb = spawn('Xvfb', args, { stdio: ['ignore', 'pipe', 'ignore'] });
  const [number] = await once(xvfb.stdout, 'data');
  return { env: { DISPLAY: `:${String(number).trim()}` }, close: () => void xvfb.kill() };
}
