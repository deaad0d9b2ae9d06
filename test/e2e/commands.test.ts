import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { launchElectron, lacksElectron } from '../support/app';
import { scratchFolder } from '../support/cli';
import { button, expectText, showWindow, statusBar, unnamedControls } from '../support/windows';

async function openCommands(source) {
  const app = await launchElectron({ source });
  const { page } = app;
  const window = await showWindow(page, 'Commands');
  await expectText(statusBar(page)).toContain('3D fix');
  const history = window.getByRole('list', { name: 'Command history' }).getByRole('listitem');
  return {
    app,
    page,
    window,
    history,
    newest: history.first(),
    dialog: page.getByRole('dialog'),
    preview: window.getByLabel('Bytes to send'),
    send: button(window, 'Send'),
    choose: (id) => window.getByRole('listbox', { name: 'Command' }).selectOption(id),
  };
}

describe.skipIf(lacksElectron())('the command panel', () => {
  it('sends NMEA from a form, raw and as a favourite, and refuses what is invalid', async () => {
    const { page, window, history, newest, dialog, preview, send, choose } =
      await openCommands('sim:');

    await window.getByLabel('Sentence').selectOption('ZDA');
    await window.getByLabel('Period, s').fill('256');
    await window.getByText('Period must be from 0 to 255 s.').waitFor();
    expect(await send.isDisabled()).toBe(true);
    await window.getByLabel('Period, s').press('Enter');
    await window.getByLabel('Period, s').fill('1');
    await expectText(preview).toBe('$PSRF103,08,00,01,01*2D');
    await send.click();
    await expectText(newest).toMatch(/^Sent PSRF103.*no confirmation/);
    expect(await history.count()).toBe(1);
    await page
      .getByRole('option', { name: /\$GPZDA/ })
      .first()
      .waitFor();
    expect(await unnamedControls(page)).toEqual([]);

    const raw = window.getByLabel('Raw command');
    await raw.fill('$PSRF125*00');
    await raw.press('Enter');
    await window.getByText('The checksum is 21, not 00.').waitFor();
    await raw.fill('$PSRF125');
    await raw.press('Enter');
    await expectText(newest).toMatch(/^Confirmed.*\$PSRF125\*21.*PSRF195 Version: Simulated/);
    expect(await history.count()).toBe(2);
    await raw.press('ArrowUp');
    expect(await raw.inputValue()).toBe('$PSRF125');

    await button(newest, 'Keep as a favourite').click();
    await dialog.getByLabel('Name').fill('Which firmware');
    await page.keyboard.press('Enter');
    await window.getByRole('tab', { name: 'Favourites' }).click();
    await button(window, 'Send Which firmware').click();
    await expect.poll(() => history.count()).toBe(3);

    await choose('132');
    await window.getByText('will ignore an OSP command').waitFor();

    await choose('PSRF117');
    await send.click();
    await expectText(dialog).toContain('No command can wake');
    await button(dialog, 'Send').click();
    await expectText(statusBar(page)).toContain('Hibernating');
    await expectText(statusBar(page)).toContain('(stale)');
    await button(window, 'ON_OFF').click();
    await expectText(statusBar(page)).toContain('Connected');
  });

  it('fills OSP forms from the receiver, and applies rules across fields', async () => {
    const { page, window, newest, dialog, preview, send, choose } = await openCommands(
      'sim:protocol=osp,lat=48,lon=11,alt=500,noise=0',
    );

    await choose('151');
    await window.getByLabel('On time').fill('0.7');
    await window.getByLabel('Duty cycle').fill('70');
    await window.getByText('On time must be at most 0.6 s with a fix every second.').waitFor();
    expect(await send.isDisabled()).toBe(true);

    await choose('129');
    for (const sentence of ['GLL', 'GSV', 'VTG'])
      await window.getByLabel(`${sentence} period`).fill('1');
    await send.click();
    await expectText(dialog).toContain('4800 baud carries 480');
    await button(dialog, 'Cancel').click();
    await window.getByText('Nothing sent yet').waitFor();

    await choose('136');
    await window.getByText('Not in the L50’s manual', { exact: true }).waitFor();
    await window.getByLabel('Held altitude').fill('123');
    await send.click();
    await expectText(newest).toMatch(/^Confirmed OSP 136/);
    await button(window, 'Back to the defaults').click();
    expect(await window.getByLabel('Held altitude').inputValue()).toBe('0');
    await button(window, 'Read from the receiver').click();
    await expect.poll(() => window.getByLabel('Held altitude').inputValue()).toBe('123');

    await choose('128');
    await window.getByLabel('Position as').selectOption({ index: 1 });
    expect(await send.isDisabled()).toBe(true);
    await window.getByLabel('Latitude, °').fill('0');
    await window.getByLabel('Longitude, °').fill('0');
    // X is the equatorial radius, 6,378,137 m.
    await expectText(preview).toContain('A0 A2 00 19 80 00 61 52 99 00 00 00 00 00 00 00 00');
    await button(window, 'Fill from the last fix').click();
    expect(Number(await window.getByLabel('Latitude, °').inputValue())).toBeCloseTo(48, 3);
    expect(Number(await window.getByLabel('Longitude, °').inputValue())).toBeCloseTo(11, 3);
    expect(await window.getByLabel('Use this position and time').isChecked()).toBe(true);
    expect(await unnamedControls(page)).toEqual([]);

    await window.getByLabel('Raw command').fill('F0 00');
    await button(window, 'Send raw').click();
    await expectText(newest).toMatch(/^Refused/);
  });

  it('chooses the message for the protocol in use, with one click', async () => {
    const { app, page, window, history, newest, dialog } = await openCommands('sim:');

    await button(window, 'Message rates…').click();
    const zda = dialog.getByRole('row', { name: /^ZDA/ });
    await zda.getByRole('combobox').selectOption('Every fix');
    await expectText(zda).toContain('Every 1 s');
    await button(dialog, 'Done').click();

    // This goes to OSP and back, which would turn ZDA off again.
    await button(window, 'SBAS on').click();
    await button(dialog, 'Turn SBAS on').click();
    await expectText(history).toMatch(
      /^Sent PSRF103.*\$PSRF103,08,00,01.*Confirmed OSP 129.*Confirmed OSP 170.*Confirmed OSP 138.*Confirmed OSP 133.*Confirmed PSRF100/,
    );
    await button(window, 'Hot start').click();
    await expectText(newest).toMatch(/^Sent PSRF101/);
    await expectText(window.getByRole('timer')).toContain('Hot start: TTFF');
    await expectText(statusBar(page)).toContain('Hot start TTFF');

    await button(window, 'Switch to OSP').click();
    await expectText(statusBar(page)).toContain('OSP 115200 baud');
    await button(window, 'Poll version').click();
    await expectText(newest).toMatch(/^Confirmed OSP 132.*OSP 6/);

    const orbitsPath = join(scratchFolder(), 'orbits.json');
    await app.chooseFile(orbitsPath);
    await button(window, 'Save orbits…').click();
    await expectText(dialog).toContain('Saved the almanac of 32 satellites');
    await button(dialog, 'Close').click();
    await app.chooseFile(orbitsPath);
    await button(window, 'Restore orbits…').click();
    await button(dialog, 'Restore').click();
    await expectText(dialog).toContain('Ephemerides (simulated): the receiver took');
    await button(dialog, 'Close').click();

    await button(window, 'DTR on').click();
    await expect.poll(() => button(window, 'DTR on').getAttribute('aria-pressed')).toBe('true');

    await button(window, 'Factory start').click();
    await expectText(dialog).toContain('erases the almanac');
    await button(dialog, 'Send').click();
    await expectText(newest).toContain('OSP 128');
    await expectText(statusBar(page)).toContain('NMEA 4800 baud');
  });

  it('asks a receiver for its family before a restart, and then lists that family’s commands', async () => {
    const { page, window, newest, send, choose } = await openCommands('sim:family=ublox');
    await button(window, 'Hot start').click();
    await expectText(newest).toContain('CFG-RST');
    await expectText(statusBar(page)).toContain('u-blox NMEA');
    expect(await button(window, 'SBAS on').count()).toBe(0);
    await choose('CFG-RATE poll');
    await send.click();
    await expectText(newest).toMatch(/^Confirmed CFG-RATE Poll.*measurements: 1000 ms/);
  });
});
