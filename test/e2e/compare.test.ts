import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { callMain, lacksElectron, launchElectron, rowsIn } from '../support/app';
import { driveLog, eastward } from '../support/drives';
import { fileWith, rowsOf } from '../support/logs';
import { button, expectNotice, expectText, showWindow, unnamedControls } from '../support/windows';

describe.skipIf(lacksElectron())('the Compare window', () => {
  it('compares two logs, and then two live receivers by their names', async () => {
    const board = driveLog({
      path: eastward,
      toS: 60,
      error: () => ({ north: -3 }),
      sky: () => [['GP', 5, 38]],
    });
    const reference = driveLog({ path: eastward, toS: 60, sky: () => [['GP', 5, 41]] });
    const app = await launchElectron({ source: fileWith(board, 'board.nmea') });
    const { page } = app;
    const compare = await showWindow(page, 'Compare');
    await expectText(compare).toContain('Comparing takes two');
    await callMain(page, 'receiver/open', { source: fileWith(reference) });
    await expectText(compare).toMatch(
      /Cross track 3\.00 .* \+3\.00 0\.00 60 .* C\/N0 difference -3\.0 dB/,
    );
    expect(await unnamedControls(page)).toEqual([]);

    await button(compare, 'Swap input and reference').click();
    await compare.getByLabel('From').fill('13:00');
    await page.keyboard.press('Enter');
    await expectText(compare).toContain('Nothing lies in the time range');
    await compare.getByLabel('From').fill('12:00:30');
    await page.keyboard.press('Enter');
    await expectText(compare).toMatch(/ -3\.00 0\.00 30 /);
    const csv = join(app.home, 'errors.csv');
    await app.chooseFile(csv);
    await expectNotice(page, 'Saved as', () => button(compare, 'Save report…').click());
    expect(rowsOf(readFileSync(csv, 'utf8'))).toHaveLength(30);

    for (const seed of [1, 2])
      await callMain(page, 'receiver/open', { source: `sim:seed=${seed}` });
    await button(page, 'Rename this receiver').click();
    await page.getByRole('dialog').getByLabel('Name').fill('Board B');
    await page.keyboard.press('Enter');
    await compare.getByLabel('Input', { exact: true }).selectOption({ label: 'Board B' });
    await compare.getByLabel('Reference', { exact: true }).selectOption({ label: 'sim:seed=1' });
    await expectText(compare).toMatch(/Horizontal \d.* Input Board B \(SIMULATED\)/);
    expect(rowsIn(app.databasePath, "SELECT id FROM sessions WHERE name = 'Board B'")).toHaveLength(
      1,
    );
    for (const [tab, chart] of [
      ['C/N0', 'C/N0 of both receivers'],
      ['Difference', 'Position difference'],
      ['Tracks', 'Both tracks'],
    ]) {
      await compare.getByRole('tab', { name: tab }).click();
      await compare.getByRole('img', { name: chart }).locator('canvas').first().waitFor();
    }
  });
});
