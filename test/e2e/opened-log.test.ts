import { describe, it } from 'vitest';
import { lacksElectron, launchElectron } from '../support/app';
import { driveLog, winding } from '../support/drives';
import { fileWith } from '../support/logs';
import { button, expectText, MARKUP, statusBar, windowOf } from '../support/windows';

describe.skipIf(lacksElectron())('an opened log', () => {
  it('shows whole with its date, goes to a UTC, and takes a marker', async () => {
    const { page } = await launchElectron({ source: fileWith(driveLog({ path: winding })) });
    const [navigation, lines] = [windowOf(page, 'Navigation'), windowOf(page, 'Console')];
    const bar = page.getByLabel('Replay controls');
    await navigation.getByRole('tab', { name: 'Time series' }).click();
    await expectText(navigation).toContain('Whole session, 0:00:00 to 0:09:59');
    await expectText(bar).toContain('Recorded from 2024-06-15 12:00:00 UTC');

    await page.keyboard.press('Control+G');
    const dialog = page.getByRole('dialog');
    await dialog.getByRole('textbox').fill('13:00');
    await page.keyboard.press('Enter');
    await expectText(dialog).toContain('That is not in the session');
    await dialog.getByRole('textbox').fill('12:04:30');
    await page.keyboard.press('Enter');
    await expectText(statusBar(page)).toMatch(/Paused.* 12:04:30/);

    await button(lines, 'UTC').click();
    await expectText(lines).toContain('12:04:30.000Z RX $GPGGA,120430.000');
    await page.keyboard.press('F9');
    await dialog.getByLabel('Note').fill(MARKUP);
    await page.keyboard.press('Enter');
    await expectText(lines).toContain(`12:04:30.000Z –– Marker ${MARKUP}`);
    await button(bar, 'Go to the marker at 0:04:30').waitFor();
  });
});
