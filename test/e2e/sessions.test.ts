import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { launchElectron, lacksElectron } from '../support/app';
import { runCli, scratchFolder } from '../support/cli';
import { lacksShared, sharedPath } from '../support/needs';
import {
  button,
  expectNotice,
  expectText,
  MARKUP,
  replayToEnd,
  showWindow,
  statusBar,
  unnamedControls,
} from '../support/windows';

describe.skipIf(lacksElectron())('the Sessions window', () => {
  it.skipIf(lacksShared())('imports, renames, finds, exports, saves and deletes', async () => {
    const app = await launchElectron();
    const { page } = app;
    const window = await showWindow(page, 'Sessions');
    const rows = window.getByRole('grid').locator('tbody tr');
    const dialog = page.getByRole('dialog');
    await window.getByText('No sessions yet').waitFor();

    for (const name of ['sirf2.log', 'bu353s4.log']) {
      await app.chooseFile(sharedPath('captures', name));
      await expectNotice(page, `Import ${name}: done`, () => button(window, 'Import…').click());
    }
    await rows.filter({ hasText: 'sirf2.log' }).click();
    await expectText(window).toContain('615 fixes');
    await window.getByLabel('Name', { exact: true }).fill(MARKUP);
    await window.getByLabel('Notes').fill(`roof antenna ${MARKUP}`);
    await window.getByLabel('Search sessions').fill('ROOF');
    await expect.poll(() => rows.count()).toBe(1);
    await expectText(rows).toContain(MARKUP);
    const listed = JSON.parse(
      (await runCli(['sessions', '--json', '--db', app.databasePath])).stdout,
    );
    expect(listed[1]).toMatchObject({ name: MARKUP, notes: `roof antenna ${MARKUP}` });
    expect(await unnamedControls(page)).toEqual([]);

    const csvPath = join(scratchFolder(), 'part.csv');
    await app.chooseFile(csvPath);
    await button(window, 'Export…').click();
    await button(dialog, 'None').click();
    await dialog.getByLabel('latitude_deg').check();
    await dialog.getByLabel('time_utc').check();
    await dialog.getByLabel('To, by').fill('yesterday');
    expect(await button(dialog, 'Export…').isDisabled()).toBe(true);
    await dialog.getByLabel('To, by').fill('2021-12-09 20:37:38');
    await expectNotice(page, 'Export to part.csv: done', () => button(dialog, 'Export…').click());
    const table = readFileSync(csvPath, 'utf8').trim().split(/\r?\n/);
    expect(table).toEqual([
      'time_utc,latitude_deg',
      expect.stringMatching(/^2021-12-09T20:37:36.825Z,37.2938612/),
      expect.stringMatching(/^2021-12-09T20:37:37.825Z,37.2939054/),
    ]);

    const savedPath = join(scratchFolder(), 'roof.firstfix');
    await app.chooseFile(savedPath);
    await button(window, 'Save as file…').click();
    await expect.poll(() => existsSync(savedPath)).toBe(true);

    await button(window, 'Delete…').click();
    await expectText(dialog).toContain(MARKUP);
    expect(await page.locator('img[src="x"], b').count()).toBe(0);
    await page.keyboard.press('Escape');
    expect(await rows.count()).toBe(1);
    await button(window, 'Delete…').click();
    await button(dialog, 'Delete').click();
    await button(window, 'Clear the search').click();
    await expectText(rows).toMatch(/^2 bu353s4.log [^<]*$/);
  });

  it.skipIf(lacksShared())('plays, steps and seeks a real log, with commands off', async () => {
    const { page } = await launchElectron({ source: sharedPath('captures/bu353s4.log') });
    const bar = page.getByRole('region', { name: 'Replay controls' });
    await replayToEnd(page);
    await bar.getByLabel('Replay position').fill('10500');
    await expectText(statusBar(page)).toMatch(/Paused NMEA 3D fix.* UTC 2014-12-31 03:07:29/);
    await button(bar, 'Step one epoch').click();
    await expectText(statusBar(page)).toContain('03:07:30');

    await bar.getByLabel('Replay speed').selectOption('100×');
    await button(bar, 'Play').click();
    await expectText(statusBar(page)).toMatch(/Paused.*03:07:43/);

    const commands = await showWindow(page, 'Commands');
    await commands.getByText('This is a replay').waitFor();
    expect(await button(commands, 'Cold start').isDisabled()).toBe(true);
    expect(await button(commands, 'Send').isDisabled()).toBe(true);
    expect(await commands.getByLabel('Raw command').isDisabled()).toBe(true);
  });

  it('marks a gap, a reset and the lost fix on the seek bar', async () => {
    const { page } = await launchElectron({ source: 'sim:unplug=2,replug=0.5' });
    const commands = await showWindow(page, 'Commands');
    await page.getByLabel('Search lines').fill('Event');
    await page.getByRole('option', { name: /Event.*is back/ }).waitFor();
    await expectText(statusBar(page)).toMatch(/Connected.*3D fix, \d+ used UTC/);
    await button(commands, 'Cold start').click();
    await expectText(statusBar(page)).toContain('No fix');
    await page.keyboard.press('ControlOrMeta+Shift+D');
    await button(page.getByRole('dialog'), 'Disconnect').click();

    await page
      .getByRole('region', { name: 'Replay' })
      .getByRole('button', { name: /SIMULATED/ })
      .click();
    await replayToEnd(page);
    await page.getByRole('button', { name: /^Go to the gap/ }).waitFor();
    await page.getByRole('button', { name: /^Go to the reset/ }).waitFor();
    await page.getByRole('button', { name: /^Go to the lost fix/ }).click();
    await page.getByRole('option', { name: /TX \$PSRF101/ }).waitFor();
    await expectText(statusBar(page)).toContain('SIMULATED');
  });
});
