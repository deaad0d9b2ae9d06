import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { callMain, lacksElectron, launchElectron, rowsIn } from '../support/app';
import { runCli } from '../support/cli';
import { fileWith } from '../support/logs';
import { ROOT } from '../support/needs';

/** Another site, which answers everything with a picture. */
async function otherSite() {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    response.writeHead(200, { 'Content-Type': 'image/png', Connection: 'close' });
    response.end(readFileSync(join(ROOT, 'resources/icon.png')));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { asked, url: `http://127.0.0.1:${server.address().port}` };
}

const windowCount = ({ electron }) =>
  electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().length);

const sourcesLogged = ({ databasePath }) =>
  rowsIn(databasePath, 'SELECT source FROM sessions').map(({ source }) => source);

/** Takes the place of the user at native message boxes, pressing the default button at first. */
async function recordMessageBoxes({ electron }) {
  const user = await electron.evaluateHandle(({ dialog }) => {
    const user = { shown: [], button: null };
    dialog.showMessageBox = async (_parent, options) => {
      // A box without a parent, which would block the main thread on macOS, throws here.
      const { message, detail = '', buttons = [], defaultId } = options;
      user.shown.push(`${message} ${detail}`);
      return { response: user.button === null ? defaultId : buttons.indexOf(user.button) };
    };
    return user;
  });
  return {
    shown: () => user.evaluate(({ shown }) => shown),
    answerWith: (button) => user.evaluate((self, button) => (self.button = button), button),
  };
}

describe.skipIf(lacksElectron())('the desktop app', () => {
  it('confines its page', async () => {
    const site = await otherSite();
    const app = await launchElectron({ expectedErrors: /Content Security Policy/ });
    const seen = await app.page.evaluate(async (url) => {
      const script = Object.assign(document.createElement('script'), { text: 'window.ran = 1' });
      document.head.append(script);
      const tile = Object.assign(new Image(), { src: `${url}/tile.png` });
      await tile.decode();
      return {
        bridge: Object.keys(window.firstfix).sort(),
        node: [typeof require, typeof process],
        inlineScriptRan: 'ran' in window,
        fetched: await fetch(`${url}/data`).then(Boolean, () => false),
        opened: window.open(`${url}/window`),
        notifications: await Notification.requestPermission(),
        tileWidth: tile.naturalWidth,
      };
    }, site.url);
    expect(seen).toEqual({
      bridge: ['onMessage', 'pathOfFile', 'send'],
      node: ['undefined', 'undefined'],
      inlineScriptRan: false,
      fetched: false,
      opened: null,
      notifications: 'denied',
      tileWidth: 1024,
    });

    const wasStopped = await app.electron.evaluate(({ webContents }, url) => {
      const [contents] = webContents.getAllWebContents();
      void contents.executeJavaScript(`location.href = '${url}/page'`);
      return new Promise((resolve) =>
        contents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
      );
    }, site.url);
    expect(wasStopped).toBe(true);
    expect(await windowCount(app)).toBe(1);
    expect(site.asked).toEqual(['/tile.png']);
  });

  it("knows a dropped file's path, and saves what the page drew", async () => {
    const app = await launchElectron();
    const path = fileWith('');
    const input = await app.page.evaluateHandle(() =>
      document.body.appendChild(Object.assign(document.createElement('input'), { type: 'file' })),
    );
    await input.setInputFiles(path);
    expect(await input.evaluate(({ files }) => window.firstfix.pathOfFile(files[0]))).toBe(path);

    const png = await app.download(() =>
      app.page.evaluate(() => {
        const href = document.createElement('canvas').toDataURL();
        Object.assign(document.createElement('a'), { href, download: 'chart.png' }).click();
      }),
    );
    expect(png.toString('latin1', 1, 4)).toBe('PNG');
  });

  it('opens where it was closed, with its pop-outs', async () => {
    const bounds = { x: 120, y: 80, width: 900, height: 600 };
    const first = await launchElectron();
    const window = await first.electron.browserWindow(first.page);
    await window.evaluate((self, bounds) => self.setBounds(bounds), bounds);
    await expect.poll(() => window.evaluate((self) => self.getNormalBounds())).toEqual(bounds);
    await callMain(first.page, 'app/openWindow', { name: 'tracking', receiverId: null });
    await first.electron.evaluate(({ app }) => void setTimeout(() => app.quit(), 100));
    expect(await first.exited).toBe(0);

    const second = await launchElectron({ home: first.home });
    const addresses = () => second.electron.windows().map((page) => page.url());
    await expect.poll(addresses).toContain('firstfix://app/#/window/tracking');
    const reopened = await second.electron.browserWindow(second.page);
    expect(await reopened.evaluate((self) => self.getBounds())).toEqual(bounds);
  });

  it('shows a receiver even when its data folder cannot be written', async () => {
    const { page } = await launchElectron({ home: join(fileWith(''), 'home'), source: 'sim:' });
    await page.getByLabel('Status', { exact: true }).getByText('Not recording').waitFor();
    await page.getByText('$GPGGA').first().waitFor();
  });

  it('gives no other page a way to the workbench', async () => {
    const app = await launchElectron();
    const preload = join(ROOT, 'dist/preload/preload.cjs');
    const call = { type: 'call', id: 1, name: 'receiver/open', args: { source: 'sim:seed=1' } };
    await app.electron.evaluate(
      async ({ BrowserWindow }, { preload, json }) => {
        const stranger = new BrowserWindow({ webPreferences: { preload } });
        await stranger.loadURL('data:text/html,stranger');
        await stranger.webContents.executeJavaScript(`firstfix.send(${JSON.stringify(json)})`);
        stranger.destroy();
      },
      { preload, json: JSON.stringify(call) },
    );
    await callMain(app.page, 'receiver/open', { source: 'sim:seed=2' });
    await expect.poll(() => sourcesLogged(app)).toEqual(['sim:seed=2']);
  });

  it('obeys its menu, and pops a window out', async () => {
    const app = await launchElectron();
    const status = app.page.getByLabel('Status', { exact: true });
    await status.getByText('No receiver is open').waitFor();

    await app.menu('connectSimulator');
    await status.getByText('Recording').waitFor();

    const opened = app.electron.waitForEvent('window');
    await app.page.getByRole('button', { name: 'Open Console in its own window' }).click();
    const popOut = await opened;
    await popOut.getByText('$GPGGA').first().waitFor();
    expect(popOut.url()).toContain('#/window/console');
    await popOut.close();
    // The menu belongs to the focused window, which outlives its page by a moment.
    await expect.poll(() => windowCount(app)).toBe(1);

    await app.menu('disconnect');
    await app.page.getByRole('dialog').getByRole('button', { name: 'Disconnect' }).click();
    await status.getByText('No receiver is open').waitFor();
  });

  it('obeys a menu choice that has to open the workspace first', async () => {
    const app = await launchElectron();
    await app.page.getByLabel('Status', { exact: true }).waitFor();
    const opened = app.electron.waitForEvent('window');
    // As on a Mac, where the app and its menu outlive the last window.
    await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].destroy());
    await app.menu('help');
    const help = (await opened).getByRole('dialog');
    const keysInMenu = await app.electron.evaluate(
      ({ Menu }) => Menu.getApplicationMenu().getMenuItemById('disconnect').accelerator,
    );
    expect(keysInMenu).toBe('CmdOrCtrl+Shift+D');
    await help.getByText(/^(Ctrl|Cmd)\+Shift\+D$/).waitFor();
  });

  it('takes over the file of a second launch, and says when it cannot open one', async () => {
    const app = await launchElectron();
    const messages = await recordMessageBoxes(app);
    const second = await runCli(['resources/simulated-l50.nmea'], { env: app.env });
    expect(second).toMatchObject({ code: 0, stderr: expect.stringContaining('already open') });
    await app.page.getByText('simulated-l50.nmea (replay)').first().waitFor();

    // As the macOS Finder does.
    await app.electron.evaluate(({ app }) =>
      app.emit('open-file', { preventDefault() {} }, 'gone.nmea'),
    );
    await expect.poll(messages.shown).toEqual([expect.stringContaining('gone.nmea')]);
    expect(await windowCount(app)).toBe(1);
  });

  it('has ended its sessions by the time Windows, shutting down, kills it', async () => {
    const app = await launchElectron({ source: 'sim:' });
    await callMain(app.page, 'receiver/open', { source: 'sim:seed=2' });
    await expect.poll(() => sourcesLogged(app)).toHaveLength(2);
    await app.electron.evaluate(({ BrowserWindow }) => {
      setTimeout(() => {
        BrowserWindow.getAllWindows()[0].emit('session-end');
        process.kill(process.pid, 'SIGKILL');
      }, 100);
    });
    await app.exited;
    const states = rowsIn(app.databasePath, 'SELECT state FROM sessions');
    expect(states).toEqual([{ state: 'complete' }, { state: 'complete' }]);
  });

  it('runs a campaign through a crash of its page, and asks before quitting on one', async () => {
    const app = await launchElectron();
    const { receiverId } = await callMain(app.page, 'receiver/open', { source: 'sim:' });
    const plan = {
      starts: [{ start: 'hot', trials: 1000 }],
      settleS: 0,
      delayMaxS: 0,
    };
    await callMain(app.page, 'ttff/start', { receiverIds: [receiverId], plan });
    // Its IDs count from 0.
    const isAwake = app.electron.evaluate(({ powerSaveBlocker }) => powerSaveBlocker.isStarted(0));
    expect(await isAwake).toBe(true);
    const trialCount = () =>
      rowsIn(app.databasePath, "SELECT 1 FROM trials WHERE outcome = 'fixed'").length;

    const reloadedText = await app.electron.evaluate(async ({ webContents }) => {
      const [contents] = webContents.getAllWebContents();
      process.kill(contents.getOSProcessId(), 'SIGKILL');
      await new Promise((resolve) => contents.once('did-finish-load', resolve));
      return contents.executeJavaScript(`new Promise((resolve) => setInterval(() => {
        if (document.body.innerText.includes('Recording')) resolve(document.body.innerText);
      }, 100))`);
    });
    expect(reloadedText).toMatch(/simulated/i);
    expect(readFileSync(join(app.home, 'diagnostic.log'), 'utf8')).toContain('loaded again');

    const messages = await recordMessageBoxes(app);
    await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
    await expect.poll(messages.shown).toEqual([expect.stringMatching(/Quit FirstFix.*campaign/is)]);
    expect(await windowCount(app)).toBe(1);
    const soFar = trialCount();
    await expect.poll(trialCount).toBeGreaterThan(soFar);

    await messages.answerWith('Quit');
    // As on a Mac, where the app outlives its windows.
    await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].destroy());
    await app.electron.evaluate(({ app }) => void setTimeout(() => app.quit(), 100));
    expect(await app.exited).toBe(0);
    expect(rowsIn(app.databasePath, 'SELECT state FROM campaigns')).not.toEqual([
      { state: 'running' },
    ]);
  });
});
