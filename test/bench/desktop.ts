import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { _electron } from 'playwright-core';
import { WINDOW_NAMES } from '../../shared/ipc/contract';
import { formatTimeOfDay, DAY_MS } from '../../shared/gnss/time';
import { openDisplay } from '../support/display';
import { ROOT } from '../support/needs';
import type { Bench } from './harness';
import { ospEpoch, stateAt } from './inputs';

export const RATE_HZ = 10;
export const UTC_READOUT = '[data-window=navigation] [data-readout=UTC]';

const SCREEN = { width: 1900, height: 1150 };
const EPOCHS_PER_WRITE = 100;

export const utcTextOf = (epoch: number) =>
  formatTimeOfDay(stateAt(epoch / RATE_HZ).unixMs % DAY_MS);

/** Compare takes a second receiver. */
const SHOWN = WINDOW_NAMES.filter((name) => name !== 'compare');

/** Three columns of two, so that none of the six windows is behind another. */
function layoutOfAll() {
  const leaf = (name: string, size: number) => ({
    type: 'leaf',
    size,
    data: { id: name, views: [name], activeView: name },
  });
  const column = (size: number, upper: string, lower: string) => ({
    type: 'branch',
    size,
    data: [leaf(upper, 700), leaf(lower, 350)],
  });
  const data = [
    column(700, 'navigation', 'console'),
    column(700, 'tracking', 'sessions'),
    column(500, 'commands', 'ttff'),
  ];
  return {
    grid: { root: { type: 'branch', data }, width: 1900, height: 1050, orientation: 'HORIZONTAL' },
    panels: Object.fromEntries(
      SHOWN.map((id) => [id, { id, contentComponent: 'window', title: id }]),
    ),
  };
}

/** The built app with every window showing. `args` name its source. */
export async function openAllWindows({ folder }: Bench, args: string[]) {
  const home = mkdtempSync(join(folder, 'app-'));
  const display = await openDisplay();
  const switches = [
    '--js-flags=--expose-gc',
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  let electron;
  async function close() {
    await electron?.evaluate(() => void process.emit('SIGTERM')).catch(() => undefined);
    await electron?.close().catch(() => undefined);
    display.close();
  }

  try {
    electron = await _electron.launch({
      args: [ROOT, ...switches, ...args],
      env: { ...process.env, ...display.env, FIRSTFIX_HOME: home },
    });
    const page = await electron.firstWindow();
    page.setDefaultTimeout(120_000);
    await page.waitForSelector('[data-window=navigation]');
    const window = await electron.browserWindow(page);
    await window.evaluate((self, { width, height }) => self.setContentSize(width, height), SCREEN);
    await page.waitForTimeout(2000);
    await page.evaluate((value) => {
      const call = { type: 'call', id: 0, name: 'settings/set', args: { key: 'layout', value } };
      globalThis.firstfix.send(JSON.stringify(call));
    }, layoutOfAll());
    await page.reload();
    for (const name of SHOWN) await page.waitForSelector(`[data-window=${name}]`);

    return { electron, page, home, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** The same, recording a receiver that we play over local TCP. */
export async function openDesktop(bench: Bench) {
  const server = createServer({ noDelay: true }).listen(0, '127.0.0.1').unref();
  await once(server, 'listening');
  // The latest: on a slow machine the app finds the line silent for so long that it dials again.
  let socket;
  server.on('connection', (next) => (socket = next.on('error', () => undefined)));
  const app = await openAllWindows(bench, [`tcp://127.0.0.1:${server.address().port}`]);

  let sentCount = 0;
  const nextEpoch = () => Buffer.concat(ospEpoch(stateAt(sentCount++ / RATE_HZ)));
  /** As fast as the app takes them, and until the last one shows. */
  async function feed(count: number) {
    for (let left = count; left > 0; left -= EPOCHS_PER_WRITE) {
      const epochs = Array.from({ length: Math.min(left, EPOCHS_PER_WRITE) }, nextEpoch);
      if (!socket.write(Buffer.concat(epochs))) await once(socket, 'drain');
    }
    await app.page.locator(UTC_READOUT, { hasText: utcTextOf(sentCount - 1) }).waitFor();
  }
  return { ...app, write: (bytes: Buffer) => socket.write(bytes), nextEpoch, feed };
}
