import { describe, expect, it } from 'vitest';
import { lacksElectron, launchElectron } from '../support/app';
import { fileWith, gga } from '../support/logs';
import { button, expectText, replayToEnd, showWindow, windowOf } from '../support/windows';

/** An hour whose altitude in metres is the second of each minute. */
function sawtoothLog() {
  const two = (value: number) => String(Math.floor(value)).padStart(2, '0');
  const line = (_, n: number) => gga(`12${two(n / 60)}${two(n % 60)}`, `1,08,1.0,${n % 60}.0`);
  return fileWith(Array.from({ length: 3600 }, line).join(''));
}

describe.skipIf(lacksElectron())('without a mouse', () => {
  it('a whole session is read and zoomed into, and a window moved and resized', async () => {
    const { page } = await launchElectron({ source: sawtoothLog() });
    const navigation = windowOf(page, 'Navigation');
    await replayToEnd(page);
    await navigation.getByRole('tab', { name: 'Time series' }).press('Enter');
    await navigation.getByLabel('Span of the plots').selectOption('Whole session');
    await expectText(navigation).toContain('Whole session, 0:00:00 to 0:59:59');

    const chart = navigation.getByRole('img', { name: 'Time series' });
    const read = (key: string) => async () => {
      await chart.press(key);
      return navigation.locator('[aria-live]').textContent();
    };
    await expect.poll(read('Home')).toContain('Altitude above sea level: 0.0 m to 8.0 m');
    for (let zoom = 0; zoom < 6; zoom++) await chart.press('+');
    await expect.poll(read('Home')).toContain('Altitude above sea level: 0.0 m\n');
    expect(await read('Shift+ArrowRight')()).toMatch(
      /^0:00:01.000\nUTC: 12:00:01.000\nAltitude above sea level: 1.0 m/,
    );

    const boxOf = (name: string) => windowOf(page, name).boundingBox();
    await button(page, 'Move or resize Console').press('Enter');
    await page.getByLabel('Place').selectOption('Below');
    await page.getByLabel('Neighbour').selectOption('Navigation');
    await button(page, 'Move').press('Enter');
    await expect.poll(async () => (await boxOf('Console')).x).toBe((await boxOf('Navigation')).x);
    const { width } = await boxOf('Console');
    await page.getByLabel('Width').press('PageUp');
    await expect.poll(async () => (await boxOf('Console')).width).toBeGreaterThan(width + 100);
    await page.keyboard.press('Escape');
    await page.locator('[data-window=console]:focus').waitFor();

    // Opened again, the console starts at the newest of its many lines.
    await button(page, 'Move or resize Console').press('Enter');
    await button(page, 'Close the window').press('Enter');
    await windowOf(page, 'Console').waitFor({ state: 'detached' });
    await expectText(await showWindow(page, 'Console')).toContain('GPGGA,125959');
  });
});
