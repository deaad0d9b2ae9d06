import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import { createServer } from 'node:net';
import { join } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { lacksBrowser, lacksElectron, launchBrowser, launchElectron } from '../support/app';
import { gga, rowsOf, sentence } from '../support/logs';
import { lacksShared, ROOT, sharedPath } from '../support/needs';
import { replayToEnd } from '../support/windows';

const capture = (name: string) => sharedPath('captures', name);
const expectedFixes = (name: string) =>
  rowsOf(readFileSync(capture(`${name}.expected.csv`), 'utf8'));

function windowsOf(page: Page) {
  const [navigation, tracking] = ['navigation', 'tracking'].map((name) =>
    page.locator(`[data-window=${name}]`),
  );
  return { navigation, tracking };
}

const show = (window: Locator, name: string) => window.getByRole('tab', { name }).click();
const readout = (window: Locator, label: string) => window.locator(`[data-readout="${label}"]`);
const expectText = (locator: Locator) => expect.poll(() => locator.innerText());

const canvasOf = (window: Locator, name: string) =>
  window.getByRole('img', { name, exact: true }).locator('canvas').first();

/** Runs in the page, on a canvas or else on a PNG. Data is in colour; axes and text are grey. */
async function colouredPixels(canvas, base64?: string) {
  const bytes = base64 && Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const image = await createImageBitmap(bytes ? new Blob([bytes]) : canvas);
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, image.width, image.height);
  let count = 0;
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3] > 150 && Math.abs(data[at] - data[at + 2]) > 60) count++;
  }
  return count;
}

async function pictureOf(window: Locator, name: string) {
  await expect.poll(() => canvasOf(window, name).evaluate(colouredPixels)).toBeGreaterThan(0);
  return canvasOf(window, name).evaluate((self) => self.toDataURL());
}

async function expectSaved(app, window: Locator, name: string) {
  await pictureOf(window, name);
  const png = await app.download(() => window.getByLabel(`Save as PNG: ${name}`).click());
  const canvas = canvasOf(window, name);
  const saved = await canvas.evaluate(colouredPixels, png.toString('base64'));
  expect(saved).toBeGreaterThan(0.5 * (await canvas.evaluate(colouredPixels)));
}

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `127.0.0.1:${server.address().port}`;
}

/** On a flat Earth, which is true to a centimetre over this capture. */
function distancesFromM(fixes, latitudeDeg: number, longitudeDeg: number) {
  const metresPerDegree = { north: 110_983, east: 88_668 };
  return fixes
    .map((fix) =>
      Math.hypot(
        (fix.latitude_deg - latitudeDeg) * metresPerDegree.north,
        (fix.longitude_deg - longitudeDeg) * metresPerDegree.east,
      ),
    )
    .sort((a, b) => a - b);
}

describe.skipIf(lacksElectron() || lacksShared())(
  'Navigation and Tracking, on real captures',
  () => {
    it('show an OSP log: fix, accuracy, series, channels and health', async () => {
      const app = await launchElectron({ source: capture('sirf2.log') });
      const { page } = app;
      const { navigation, tracking } = windowsOf(page);
      const fixes = expectedFixes('sirf2');
      const last = fixes.at(-1);
      await replayToEnd(page);

      await expectText(readout(navigation, 'UTC')).toBe(`5 s ahead ${last.time_utc.slice(11, -1)}`);
      await expectText(readout(navigation, 'Latitude')).toBe(
        `${Number(last.latitude_deg).toFixed(7)}°`,
      );
      await expectText(readout(navigation, 'Alt. sea level')).toBe(
        `${Number(last.altitude_msl_m).toFixed(1)} m`,
      );
      await expectText(readout(navigation, 'PDOP')).toBe('–');
      await expectText(readout(navigation, 'SBAS')).toBe('Tracking 131');
      await expectText(readout(navigation, '1PPS')).toBe('Valid, GPS time');
      await expectSaved(app, navigation, 'Track');

      await show(navigation, 'Deviation');
      await navigation.getByLabel('Span of the plots').selectOption('Whole session');
      await navigation.getByRole('button', { name: 'Reference…' }).click();
      const reference = page.getByLabel('Latitude, longitude');
      await reference.fill('97, 0');
      expect(await page.getByRole('button', { name: 'Use reference' }).isDisabled()).toBe(true);
      await reference.fill('37.2936, -121.9187');
      await reference.press('Enter');
      await expectText(navigation).toMatch(
        new RegExp(`Whole session, .*: ${fixes.length} fixes[^]*from the reference`),
      );
      const distancesM = distancesFromM(fixes, 37.2936, -121.9187);
      for (const percent of [50, 95]) {
        const shownM = Number.parseFloat(await readout(navigation, `CEP${percent}`).innerText());
        expect(shownM).toBeCloseTo(distancesM[Math.ceil((percent * fixes.length) / 100) - 1], 1);
      }
      await expectSaved(app, navigation, 'Deviation');

      await show(navigation, 'Time series');
      const whole = await pictureOf(navigation, 'Time series');
      const series = navigation.getByRole('img', { name: 'Time series' });
      await series.press('+');
      await expectText(navigation).toContain('Zoomed');
      await expect
        .poll(async () => (await pictureOf(navigation, 'Time series')) === whole)
        .toBe(false);
      await series.press('0');
      await expectText(navigation).not.toContain('Zoomed');
      await series.hover();
      await navigation.getByRole('button', { name: 'Series…' }).click();
      await page.getByLabel('Clock drift').check();
      await page.getByRole('button', { name: 'Done' }).click();
      await expectSaved(app, navigation, 'Time series');

      await show(navigation, 'Health');
      await expectText(navigation.getByRole('table')).toContain('Parity error in navigation data');
      await expectText(readout(navigation, 'Last solution finished at')).toBe('95.00 ms');

      await expectSaved(app, tracking, 'Sky plot');
      await show(tracking, 'Channels');
      await expectText(tracking.getByRole('row', { name: 'G09' })).toMatch(
        /Used\s+45.3\s.*00BF Full lock/,
      );
      await expectText(tracking.getByRole('row', { name: 'G26' })).toMatch(/Searching\s+–\s/);
    });

    it('show four constellations from NMEA, and a street map only when asked', async () => {
      const asked = [];
      const tiles = await listening(
        createHttpServer((request, response) => {
          asked.push(request.url);
          response.writeHead(200, { 'Content-Type': 'image/png', Connection: 'close' });
          response.end(readFileSync(join(ROOT, 'resources/icon.png')));
        }),
      );
      const app = await launchElectron({
        source: capture('ublox-zed-f9p-nmea.log'),
        colorScheme: 'dark',
      });
      const { page } = app;
      const { navigation, tracking } = windowsOf(page);
      await replayToEnd(page);

      await expectText(readout(navigation, 'Lat.')).toBe('45°52′39.236″ S');
      await expectText(readout(tracking, 'Top 4')).toBe('34.3 dB-Hz');
      await expectSaved(app, tracking, 'Signal levels');
      await tracking.getByRole('tab', { name: 'Sky' }).press('ArrowRight');
      await tracking.getByLabel('Satellite to pick out').selectOption('C21');
      await expectSaved(app, tracking, 'C/N0 history');
      await show(tracking, 'Elevation');
      await expectSaved(app, tracking, 'C/N0 against elevation');
      await show(tracking, 'Channels');
      await expectText(tracking).toMatch(/G10 GPS[^]*R66 GLONASS[^]*E12 Galileo[^]*C21 BeiDou/);
      await expectText(tracking.getByRole('row', { name: 'G27' })).toMatch(/32\.0\s+29\.0/);
      await show(tracking, 'Statistics');
      await tracking.getByLabel('Span of the statistics').selectOption('whole');
      await expectText(tracking).toMatch(/Whole session[^]*G27 GPS\s+L1[^]*G27 GPS\s+L2/);

      await show(navigation, 'Track');
      await navigation.getByRole('button', { name: 'Street map' }).click();
      await page.getByLabel('Tile address').fill(`http://${tiles}/{z}/{x}/{y}.png`);
      expect(await navigation.locator('img').count()).toBe(0);
      await page.getByRole('button', { name: 'Show map' }).click();
      const { latitude_deg, longitude_deg } = expectedFixes('ublox-zed-f9p-nmea').at(-1);
      const x = Math.floor(((Number(longitude_deg) + 180) / 360) * 2 ** 19);
      const y = Math.floor(
        (1 - Math.asinh(Math.tan((latitude_deg * Math.PI) / 180)) / Math.PI) * 2 ** 18,
      );
      await expect.poll(() => asked).toContain(`/19/${x}/${y}.png`);
      await navigation.locator('.leaflet-tile-loaded').first().waitFor();
      await navigation.getByRole('button', { name: 'Street map' }).click();
      await expect.poll(() => navigation.locator('img').count()).toBe(0);
    });
  },
);

describe.skipIf(lacksElectron())('Navigation and Tracking, live', () => {
  it('show a poor fix for what it is, and stale values as stale', async () => {
    const server = createServer();
    const connected = once(server, 'connection');
    const { page } = await launchElectron({ source: `tcp://${await listening(server)}` });
    const { navigation, tracking } = windowsOf(page);
    const [socket] = await connected;
    socket.on('error', () => undefined);
    await expectText(navigation).toContain('No navigation data yet');

    for (const time of ['120000', '120001', '120002']) {
      socket.write(gga(time, '1,03,50.0,25.0'));
      socket.write(sentence(`GPRMC,${time},A,1230.0000,S,04515.0000,W,,,150624,,,R`));
      socket.write(sentence('GPGSV,1,1,01,07,45,120,33'));
    }
    await expectText(readout(navigation, 'HDOP')).toBe('50 or worse');
    await expectText(readout(navigation, 'Latitude')).toBe('coarse −12.5000000°');
    await expectText(readout(navigation, 'Speed')).toBe('–');

    await readout(navigation, 'Latitude').locator('.stale').waitFor();
    await expectText(tracking).toMatch(/Stale \d+ s/);
    await show(navigation, 'Deviation');
    await expectText(navigation).toContain('No satellite fix to measure');
  });

  it('keep the cursor up as data comes, and poll the simulated receiver’s health', async () => {
    const { page } = await launchElectron({ source: 'sim:protocol=osp' });
    const { navigation } = windowsOf(page);
    await show(navigation, 'Time series');
    await pictureOf(navigation, 'Time series');
    await navigation
      .getByRole('img', { name: 'Time series' })
      .hover({ position: { x: 400, y: 90 } });
    const tooltip = navigation.locator('[role=tooltip]');
    const times = new Set();
    await expect
      .poll(async () => times.add(/UTC: .*/.exec(await tooltip.innerText())[0]).size)
      .toBeGreaterThan(1);

    await show(navigation, 'Health');
    await expectText(navigation).toContain('sends OSP 9 with all zeros');
    await navigation.getByLabel('Poll version').click();
    await expectText(readout(navigation, 'Firmware')).toContain('4.0.4');
    await navigation.getByLabel('Poll navigation parameters').click();
    await expectText(readout(navigation, 'Elevation mask')).toMatch(/^[\d.]+°$/);
  });
});

describe.skipIf(lacksBrowser() || lacksShared())('Navigation in a browser', () => {
  it('draws and saves a drive', async () => {
    const app = await launchBrowser({ source: capture('gt31.sbn') });
    const { navigation, tracking } = windowsOf(app.page);
    await replayToEnd(app.page);
    await expectText(readout(navigation, 'UTC')).toBe(
      `1 s behind ${expectedFixes('gt31').at(-1).time_utc.slice(11, -1)}`,
    );
    await expectSaved(app, navigation, 'Track');
    await expectText(tracking).toContain('No satellite list has arrived');
  });
});
