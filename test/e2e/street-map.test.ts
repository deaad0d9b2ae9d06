import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { VERSION } from '../../shared/base/version';
import { lacksBrowser, lacksElectron, launchBrowser, launchElectron } from '../support/app';
import { fileWith, nmeaFixes } from '../support/logs';
import { ROOT } from '../support/needs';
import { expectText } from '../support/windows';

const OPEN_TO_ALL = { 'Access-Control-Allow-Origin': '*' };

/** By the first part of the path. Each comes with a picture, as OpenStreetMap's refusals do. */
const ANSWERS = {
  plain: [200, {}],
  refusing: [403, {}],
  marking: [200, { 'X-Blocked': 'Access denied' }],
  limiting: [429, OPEN_TO_ALL],
};

async function openMap(launch) {
  const requests = [];
  const server = createServer(({ url, headers }, response) => {
    requests.push(headers);
    const [status, ownHeaders] = ANSWERS[url.split('/')[1]];
    response.writeHead(status, { 'Content-Type': 'image/png', Connection: 'close', ...ownHeaders });
    response.end(readFileSync(join(ROOT, 'resources/icon.png')));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());

  const source = fileWith(nmeaFixes('120000', '120001'));
  const app = await launch({ source, expectedErrors: /\d\.png/ });
  const navigation = app.page.locator('[data-window=navigation]');
  await navigation.getByRole('tab', { name: 'Track' }).click();
  const map = navigation.locator('.street-map');

  async function showTiles(kind) {
    const toggle = navigation.getByRole('button', { name: 'Street map' });
    if (await map.isVisible()) await toggle.click();
    await toggle.click();
    const address = `http://127.0.0.1:${server.address().port}/${kind}/{z}/{x}/{y}.png`;
    await app.page.getByLabel('Tile address').fill(address);
    await app.page.getByRole('button', { name: 'Show map' }).click();
  }

  return {
    app,
    requests,
    async expectShown(kind) {
      await showTiles(kind);
      await map.locator('.leaflet-tile-loaded').first().waitFor();
      await expectText(map).toBe(`Map: 127.0.0.1:${server.address().port}`);
    },
    async expectRefused(kind, status) {
      await showTiles(kind);
      await expectText(map).toContain(`refuses FirstFix (HTTP ${status})`);
      expect(await map.locator('img').count()).toBe(0);
    },
  };
}

describe('the street map says who asks for tiles, and when they are refused', () => {
  it.skipIf(lacksElectron())('in the desktop app', async () => {
    const { requests, expectShown, expectRefused } = await openMap(launchElectron);
    await expectRefused('refusing', 403);
    await expectShown('plain');
    await expectRefused('marking', 403);
    const identity = { referer: 'http://firstfix.localhost/', 'user-agent': `FirstFix/${VERSION}` };
    for (const headers of requests) expect(headers).toMatchObject(identity);
  });

  it.skipIf(lacksBrowser())('in a browser, without giving the token away', async () => {
    const { app, requests, expectShown, expectRefused } = await openMap(launchBrowser);
    await expectShown('plain');
    await expectRefused('limiting', 429);
    for (const { referer } of requests) expect(referer).toBe(new URL('/', app.address).href);
  });
});
