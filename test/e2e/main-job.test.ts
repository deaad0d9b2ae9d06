import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { lacksElectron, launchElectron, rowsIn } from '../support/app';
import { runCli } from '../support/cli';
import { expectTrack, rowsOf } from '../support/logs';
import { lacksShared, sharedPath } from '../support/needs';
import { lacksPty, openPty } from '../support/pty';
import { expectText, statusBar } from '../support/windows';

describe.skipIf(lacksElectron() || lacksPty() || lacksShared())('the main job, in Electron', () => {
  it('connects, watches, logs, exports and measures TTFF', async () => {
    const capture = readFileSync(sharedPath('captures/sirf2.log'));
    const expected = rowsOf(readFileSync(sharedPath('captures/sirf2.expected.csv'), 'utf8'));
    const pty = await openPty();
    const app = await launchElectron();
    const { page, databasePath } = app;
    const window = (name) => page.locator(`[data-window=${name}]`);

    // Connect at a set rate: the whole capture comes at once, and a change of rate could drop it.
    await page.getByLabel('Baud rate').selectOption('38400');
    await page.getByLabel('Another port, or a network address').fill(pty.path);
    await page.keyboard.press('Enter');
    await expectText(statusBar(page)).toContain('Recording');
    await pty.write(capture);

    // Watch: the last fix, and the last satellites as gpsd reads them.
    const degrees = async (label) => {
      const text = await window('navigation').locator(`[data-readout="${label}"]`).innerText();
      return parseFloat(text.replace('−', '-'));
    };
    await expect.poll(() => degrees('Latitude')).toBeCloseTo(expected.at(-1).latitude_deg, 7);
    await expect.poll(() => degrees('Longitude')).toBeCloseTo(expected.at(-1).longitude_deg, 7);
    await window('tracking').getByRole('tab', { name: 'Channels' }).click();
    const usedPrns = async () => {
      const used = window('tracking').getByRole('row').filter({ hasText: 'Used' });
      const names = await used.locator('.name strong').allInnerTexts();
      return names.map((name) => Number(name.replace(/\D/g, ''))).sort((a, b) => a - b);
    };
    await expect.poll(usedPrns).toEqual([3, 4, 7, 9, 16]);

    // Log: every byte is in SQLite while the port is still open.
    await expect
      .poll(() => rowsIn(databasePath, 'SELECT source, source_kind, bytes_received FROM sessions'))
      .toEqual([{ source: pty.path, source_kind: 'serial', bytes_received: capture.length }]);
    const raw = await runCli(['export', '--session', '1', '--format', 'raw', '--db', databasePath]);
    expect(raw.stdoutBytes.equals(capture)).toBe(true);

    // Export.
    const csvPath = join(app.home, 'track.csv');
    await app.chooseFile(csvPath);
    await app.menu('export');
    await page.getByRole('dialog').getByRole('button', { name: 'Export…' }).click();
    await expect.poll(() => existsSync(csvPath)).toBe(true);
    expectTrack(readFileSync(csvPath, 'utf8'), expected);

    // Measure, on the simulator alone: the serial port stays open and must not be reset.
    const simulator = 'sim:seed=7,cold=3';
    await app.menu('connect');
    await page.getByLabel('Another port, or a network address').fill(simulator);
    await page.keyboard.press('Enter');
    await expectText(statusBar(page)).toContain(simulator);
    await app.menu('show:ttff');
    const ttff = window('ttff');
    await ttff.getByRole('checkbox', { name: simulator }).check();
    await ttff.getByRole('checkbox', { name: 'tty' }).uncheck();
    await ttff.getByRole('checkbox', { name: 'Cold', exact: true }).check();
    await ttff.getByLabel('Cold: Trials').fill('3');
    await ttff.getByLabel('Longest delay (s)').fill('0');
    await ttff.getByRole('button', { name: 'Start campaign' }).click();
    await app.menu('show:commands');
    await window('commands').getByText('in use by a TTFF campaign').waitFor();
    await app.menu('show:ttff');
    await expect
      .poll(() => rowsIn(databasePath, 'SELECT state FROM campaigns'), { timeout: 90_000 })
      .toEqual([{ state: 'complete' }]);

    const trials = rowsIn(databasePath, 'SELECT * FROM trials ORDER BY number');
    expect(trials).toMatchObject(Array(3).fill({ start: 'cold', outcome: 'fixed', session_id: 2 }));
    await ttff.getByRole('tab', { name: 'Trials' }).click();
    const cells = ttff.getByRole('grid', { name: 'Trials' }).locator('td.main');
    await expect
      .poll(async () => (await cells.allInnerTexts()).map(parseFloat))
      .toEqual(trials.map(({ ttff_ms }) => expect.closeTo(ttff_ms / 1000, 1)));
  });
});
