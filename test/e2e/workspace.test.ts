import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { lacksBrowser, lacksElectron, launchBrowser, launchElectron } from '../support/app';
import { scratchFolder } from '../support/cli';
import { lacksShared, sharedPath } from '../support/needs';
import {
  button,
  dropFile,
  expectNotice,
  expectText,
  replayToEnd,
  showWindow,
  statusBar,
  unnamedControls,
  windowOf,
} from '../support/windows';

async function popOut({ page, context }, name) {
  const opened = context.waitForEvent('page');
  await button(page, `Open ${name} in its own window`).click();
  return opened;
}

describe.skipIf(lacksElectron())('the workspace', () => {
  it('names what cannot be opened, then connects the simulator with one click', async () => {
    const app = await launchElectron();
    const { page } = app;
    await page.getByLabel('Another port').fill('sim:colour=red');
    await page.keyboard.press('Enter');
    await expectText(page.getByRole('alert')).toContain('no setting "colour"');
    expect(await unnamedControls(page)).toEqual([]);

    const letter = join(scratchFolder(), 'letter.txt');
    writeFileSync(letter, 'Dear Sir,\n');
    await app.chooseFile(letter);
    await app.menu('openLog');
    await expectText(page.getByRole('alert')).toContain('letter.txt');

    await page.getByRole('button', { name: /^Simulated L50/ }).click();
    await expectText(statusBar(page)).toMatch(
      /SIMULATED Connected SiRF NMEA 4800 baud 3D fix, \d+ used UTC \S+ \S+ Load \d+ % .* Errors 0 Recording/,
    );
    await page.keyboard.press('F1');
    await expectText(page.getByRole('dialog')).toContain(join(app.home, 'diagnostic.log'));
  });

  it('shows several receivers, each window and pop-out following its own', async () => {
    const app = await launchElectron({ source: 'sim:seed=1' });
    const { page } = app;
    const lines = (page) => windowOf(page, 'Console').getByRole('listbox').getByRole('option');
    await expectText(lines(page)).toContain('$GPGGA');

    await page.keyboard.press('ControlOrMeta+k');
    await page.getByLabel('Another port').fill('sim:protocol=osp');
    await page.keyboard.press('Enter');
    await expectText(statusBar(page)).toContain('OSP 115200');
    await expectText(lines(page)).toContain('OSP 41');
    await expectText(lines(page)).not.toContain('$GPGGA');

    await page.getByLabel('Receiver shown in Console').selectOption({ index: 1 });
    await expectText(lines(page)).toContain('$GPGGA');
    await expectText(statusBar(page)).toContain('OSP 115200');

    const own = await popOut(app, 'Console');
    await expectText(statusBar(own)).toContain('SIMULATED Connected SiRF NMEA');
    await expectText(lines(own)).toContain('$GPGGA');

    await page
      .getByRole('button', { name: /^Disconnect / })
      .first()
      .click();
    await button(page.getByRole('dialog'), 'Disconnect').click();
    await expectText(lines(own)).toContain('OSP 41');
  });

  it('remembers its layout, theme and units, and resets the layout', async () => {
    const first = await launchElectron({ source: 'sim:' });
    await first.page.getByRole('tab', { name: 'Tracking' }).getByRole('button').click();
    await first.page.keyboard.press('ControlOrMeta+6');
    await windowOf(first.page, 'Sessions').waitFor();
    await first.menu('settings');
    await first.page.getByLabel('Theme').selectOption('Dark');
    await first.page.getByRole('dialog').getByLabel('Speed').selectOption('kn');
    await button(first.page, 'Done').click();
    await expectText(statusBar(first.page)).toContain('3D fix');
    // A second window has only what main has been told.
    const own = await popOut(first, 'Sessions');
    await own.locator('html[data-theme=dark]').waitFor();
    // The dock tells of its layout only once that has come to rest.
    const settings = () => JSON.parse(readFileSync(join(first.home, 'settings.json'), 'utf8'));
    await expect.poll(() => settings().values.layout.panels).toHaveProperty('sessions');
    await first.close();

    const { page, menu } = await launchElectron({ source: 'sim:', home: first.home });
    await windowOf(page, 'Sessions').waitFor();
    expect(await page.getByRole('tab', { name: 'Tracking' }).count()).toBe(0);
    expect(await page.locator('html').getAttribute('data-theme')).toBe('dark');
    await menu('resetLayout');
    await windowOf(page, 'Tracking').waitFor();
    await expectText(windowOf(page, 'Navigation')).toMatch(/\d kn/);
  });

  it.skipIf(lacksShared())('opens a log that is dropped on it from its own place', async () => {
    const { page, context } = await launchElectron();
    const path = sharedPath('captures/gt31.sbn');
    await page.getByText('Recent sessions').waitFor();
    const devTools = await context.newCDPSession(page);
    const data = { items: [], files: [path], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await devTools.send('Input.dispatchDragEvent', { type, x: 600, y: 400, data });
    }
    await expectText(statusBar(page)).toMatch(/^gt31.sbn .*OSP/);
    const sessions = await showWindow(page, 'Sessions');
    await sessions.getByRole('row', { name: /gt31/ }).click();
    await expectText(sessions).toContain(`Source ${path}`);
  });

  it('flags a rolled-over date, and corrects it only when asked', async () => {
    const { page } = await launchElectron({ source: 'sim:rollover' });
    const shownAgeWeeks = async () => {
      const date = /UTC\s+(\d{4}-\d\d-\d\d)/.exec(await statusBar(page).innerText())?.[1];
      return Math.round((Date.now() - Date.parse(date)) / (7 * 86_400_000));
    };
    await expectText(page.getByRole('alert')).toContain('1,024 weeks behind');
    await expect.poll(shownAgeWeeks).toBe(1024);
    await button(page, 'Correct the date').click();
    await expect.poll(shownAgeWeeks).toBe(0);
    await button(page, 'Show as received').click();
    await expect.poll(shownAgeWeeks).toBe(1024);
  });
});

describe.skipIf(lacksBrowser() || lacksShared())('the workspace in a browser', () => {
  it('opens a dropped log, exports it, commands the simulator and notices a lost server', async () => {
    const app = await launchBrowser({ expectedErrors: /WebSocket connection/ });
    const { page } = app;
    const dialog = page.getByRole('dialog');
    await dropFile(page, 'roof.log', sharedPath('captures/sirf2.log'));
    await replayToEnd(page);
    await expectText(statusBar(page)).toMatch(/^roof.log.* UTC 2021-12-09 20:47:50/);

    await page.keyboard.press('ControlOrMeta+e');
    await dialog.getByLabel('Format').selectOption('kml');
    await button(dialog, 'Export…').click();
    await page.getByLabel('File path').fill(join(scratchFolder(), 'roof.kml'));
    await expectNotice(page, 'Export to roof.kml: done', () => page.keyboard.press('Enter'));

    await button(page, 'Connect').click();
    await dialog.getByRole('button', { name: /^Simulated L50/ }).click();
    // A pop-out keeps the receiver that was shown as it opened.
    await expectText(statusBar(page)).toContain('SIMULATED');
    await button(await showWindow(page, 'Commands'), 'Poll version').waitFor();
    const own = await popOut(app, 'Commands');
    await button(own, 'Poll version').click();
    await expectText(own.getByRole('list', { name: 'Command history' })).toContain('Confirmed');

    app.server.child.kill();
    await expectText(own.getByRole('alert')).toContain('connection to FirstFix is lost');
    await expectText(statusBar(own)).toContain('Not live');
  });
});
