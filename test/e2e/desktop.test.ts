import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { lacksElectron, launchElectron } from '../support/app';
import { runCli, scratchFolder } from '../support/cli';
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
    const path = join(scratchFolder(), 'log.nmea');
    writeFileSync(path, '');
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

  it('opens where it was closed', async () => {
    const bounds = { x: 120, y: 80, width: 900, height: 600 };
    const first = await launchElectron();
    const window = await first.electron.browserWindow(first.page);
    await window.evaluate((self, bounds) => self.setBounds(bounds), bounds);
    await expect.poll(() => window.evaluate((self) => self.getNormalBounds())).toEqual(bounds);
    await window.evaluate((self) => void setTimeout(() => self.close(), 100));
    expect(await first.exited).toBe(0);

    const second = await launchElectron({ home: first.home });
    const reopened = await second.electron.browserWindow(second.page);
    expect(await reopened.evaluate((self) => self.getBounds())).toEqual(bounds);
  });
});
