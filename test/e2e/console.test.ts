import { describe, expect, it } from 'vitest';
import { wrapSentence } from '../../shared/protocol/nmea/sentence';
import { launchElectron, lacksElectron } from '../support/app';
import { lacksShared, sharedPath } from '../support/needs';
import { lacksPty, openPty } from '../support/pty';
import {
  button,
  expectNotice,
  expectText,
  MARKUP,
  replayToEnd,
  statusBar,
  windowOf,
} from '../support/windows';

function consoleOf(page) {
  const window = windowOf(page, 'Console');
  const list = window.getByRole('listbox', { name: 'Console lines' });
  const inspector = window.getByRole('complementary', { name: 'Selected line' });
  return { window, list, lines: list.getByRole('option'), inspector };
}

describe.skipIf(lacksElectron())('the console', () => {
  it.skipIf(lacksShared())('searches, inspects, counts and copies a real NMEA log', async () => {
    const { page, electron } = await launchElectron({ source: sharedPath('captures/bu353s4.log') });
    const { window, list, lines, inspector } = consoleOf(page);
    await replayToEnd(page);
    // The seek's lines take the place of those played so far, and end any selection.
    await expectText(lines).toContain('030743.000');

    await window.getByLabel('Search lines').fill('030719.000');
    await expect.poll(() => lines.count()).toBe(2);
    expect(await list.locator('mark').allInnerTexts()).toEqual(['030719.000', '030719.000']);

    await lines.first().click();
    const latitude = inspector.getByRole('row', { name: /^Latitude/ });
    await latitude.hover();
    await expectText(latitude).toContain('-37.78478833');
    await expectText(inspector.locator('mark')).toBe('3747.0873,S');

    await list.press('Shift+ArrowDown');
    await expectNotice(page, 'Copied 2 lines.', () => list.press('ControlOrMeta+c'));
    const copied = async () => {
      const text = await electron.evaluate(({ clipboard }) => clipboard.readText());
      return text.split('\n').map((line) => line.split('\t').slice(1));
    };
    await expect.poll(copied).toEqual([
      ['RX', 'GGA', '$GPGGA,030719.000,3747.0873,S,17518.8938,E,1,08,1.1,59.9,M,23.7,M,,0000*7D'],
      ['RX', 'RMC', '$GPRMC,030719.000,A,3747.0873,S,17518.8938,E,0.69,181.39,311214,,,A*7D'],
    ]);

    await window.getByRole('tab', { name: 'Counts' }).click();
    await expectText(window.getByRole('row', { name: /^GGA/ }).getByRole('cell').nth(3)).toBe('25');
    await button(window, 'GGA').click();
    await window.getByLabel('Show lines as').selectOption('Hex');
    await expectText(lines.last()).toContain('GGA 24 47 50 47 47 41 2C');
    await window.getByLabel('Direction').selectOption('TX');
    await button(window, 'Clear the search and filters').click();
    await expectText(lines).toContain('RMC');
  });

  it.skipIf(lacksShared())('decodes a real OSP log down to its bits', async () => {
    const { page } = await launchElectron({ source: sharedPath('captures/sirf2.log') });
    const { window, list, lines, inspector } = consoleOf(page);
    await replayToEnd(page);
    await expectText(statusBar(page)).toMatch(/OSP .* UTC 2021-12-09 20:47:50/);

    await button(window, 'Filter by message').click();
    await page.getByRole('checkbox', { name: /^OSP 41 / }).check();
    await button(page, 'Done').click();
    await window.getByLabel('Show lines as').selectOption('Decoded');
    await expectText(lines.last()).toContain('Latitude: 37.2936334°');
    expect(await lines.count()).toBeLessThan(40);

    await list.press('End');
    await expectText(inspector.getByRole('row', { name: /^Solution/ })).toContain('4 or more');
    await inspector.getByRole('row', { name: /^Latitude/ }).hover();
    // 372,936,334 ten-millionths of a degree.
    await expectText(inspector.locator('mark')).toBe('16 3A 8E 8E');
  });

  it.skipIf(lacksPty())(
    'follows a port, pauses, and shows markup and bad bytes as text',
    async () => {
      const port = await openPty();
      const { page } = await launchElectron({ source: port.path, args: ['--baud', '9600'] });
      const { window, list, lines } = consoleOf(page);
      const say = (text) => port.write(wrapSentence(`GPTXT,01,01,02,${text}`));
      await window.getByText('No lines yet').waitFor();

      await say(MARKUP);
      await port.write('$GPGLL,4916.45,N,12311.12,W,225444,A*00\r\n');
      await say('after');
      await expectText(lines).toContain(MARKUP);
      await expectText(lines).toContain('Rejected Wrong checksum: $GPGLL');
      await expectText(statusBar(page)).toContain('Errors 1');
      await lines.filter({ hasText: MARKUP }).click();
      expect(await window.locator('img, b').count()).toBe(0);
      await list.press('Escape');

      await button(window, 'Follow new lines').click();
      for (let number = 1; number <= 100; number++) await say(`line ${number}`);
      await expectText(lines.last()).toContain('line 100');

      await button(window, 'Pause the console').click();
      await say('while paused');
      await window.getByText('Paused, with 1 new line waiting.').waitFor();
      await expectText(lines.last()).toContain('line 100');
      await button(window, 'Pause the console').click();
      await expectText(lines.last()).toContain('while paused');

      await list.hover();
      await page.mouse.wheel(0, -10_000);
      await expectText(lines).toContain(MARKUP);
      expect(await button(window, 'Follow new lines').getAttribute('aria-pressed')).toBe('false');

      await port.unplug();
      await expectText(statusBar(page)).toContain('Reconnecting');
      await expectText(page.getByRole('alert')).toContain(port.path);
    },
  );
});
