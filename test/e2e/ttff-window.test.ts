import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { formatDuration } from '../../shared/base/format';
import { lacksBrowser, lacksElectron, launchBrowser, launchElectron } from '../support/app';
import { runCli, scratchFolder } from '../support/cli';
import { expectNotice, expectText, MARKUP, statusBar } from '../support/windows';

async function openTtff(page: Page) {
  await page.getByRole('button', { name: 'TTFF', exact: true }).click();
  const window = page.locator('[data-window=ttff]');
  return {
    window,
    click: (name: string) => window.getByRole('button', { name }).click(),
    field: (label: string) => window.getByLabel(label, { exact: true }),
    figure: (name: string) => expectText(window.getByRole('group', { name, exact: true })),
    openTab: (name: string) => window.getByRole('tab', { name }).click(),
  };
}

/** On the virtual clock. */
async function runCampaign(home: string, source: string, name: string) {
  const args = ['ttff', 'run', source, '--fast', '--start=cold', '--trials=20', '--json'];
  const { stdout } = await runCli([...args, '--name', name], { env: { FIRSTFIX_HOME: home } });
  return JSON.parse(stdout);
}

describe.skipIf(lacksElectron())('the TTFF window', () => {
  it('starts a campaign on the simulator in three clicks', async () => {
    const { page } = await launchElectron();
    const { window, click } = await openTtff(page);
    await click('Use the simulator');
    await click('Start campaign');
    await expectText(window.getByRole('region', { name: 'Running campaign' })).toMatch(
      /Cold start, trial 1 of 5 About .* left .*SIMULATED/,
    );
    await expectText(statusBar(page)).toContain('Campaign running: trial 1/5');
  });

  it('checks, saves and loads a plan, then runs it on two receivers through a pause and a stop', async () => {
    const app = await launchElectron({
      // At 5 Hz it has listed its satellites, and so is done, well before the other's time-out.
      source: 'sim:cold=2,rate=5,baud=38400',
      args: ['--baud', '38400'],
    });
    await expectText(statusBar(app.page)).toContain('Connected');
    const { window, click, field, figure, openTab } = await openTtff(app.page);
    const start = window.getByRole('button', { name: 'Start campaign' });

    await field('Preset').selectOption('Regression run');
    expect(await field('Cold: Trials').inputValue()).toBe('60');
    await field('Shortest delay (s)').fill('40');
    await expectText(field('Longest delay (s)').locator('..')).toContain('Must not be below');
    expect(await start.isDisabled()).toBe(true);
    await field('Shortest delay (s)').fill('0');
    await field('Longest delay (s)').fill('0');
    await field('Cold: Trials').fill('19');
    await field('Cold: Time-out (s)').fill('5');
    await field('Name').fill(MARKUP);
    await field('Firmware').fill('rc1');

    const path = join(app.home, 'plan.json');
    await app.chooseFile(path);
    await expectNotice(app.page, `Saved ${path}`, () => click('Save plan'));
    await field('Cold: Trials').fill('9');
    await click('Load plan');
    await expect.poll(() => field('Cold: Trials').inputValue()).toBe('19');
    writeFileSync(path, '{"starts": []}');
    await click('Load plan');
    await expectText(app.page.getByRole('alert')).toContain('at least one kind of start');
    const notice = await app.page.getByText('The plan is not valid').boundingBox();
    const windows = await app.page.getByRole('main').boundingBox();
    expect(notice.y).toBeGreaterThan(windows.y + windows.height - 1);

    await app.menu('connectSimulator');
    const receivers = window.getByRole('group', { name: 'Receivers' }).getByRole('checkbox');
    await receivers.nth(1).waitFor();
    await receivers.nth(0).check();
    await receivers.nth(1).check();
    await start.click();
    const run = window.getByRole('region', { name: 'Running campaign' });
    await expect.poll(() => run.getByRole('timer').count()).toBe(2);
    // The second receiver runs into the time-out, and the first waits for it.
    await expectText(run).toMatch(
      /Last TTFF [\d.]+ s.*Waiting for the other.*3D fix [\d.]+ s Since reset/,
    );
    await click('Stop');
    await expectText(window).toMatch(/Stopped after \d+ of 19 trials/);
    await run.waitFor({ state: 'detached' });

    await click('Resume');
    await run.getByRole('button', { name: 'Pause' }).click();
    await expectText(run).toContain('Paused');
    const pausedAt = (await run.innerText()).match(/trial (\d+) of/)[1];
    await run.getByRole('button', { name: 'Resume' }).click();
    await expectText(run).not.toContain(`trial ${pausedAt} of`);
    await figure('Valid trials').toMatch(/\b([2-9]|1\d) of 19/);
    await figure('p95').toContain('needs 20 trials');
    await openTab('Details');
    await expectText(window).toMatch(/Firmware rc1 \(typed/);
    await openTab('All campaigns');
    await expectText(window.getByRole('table')).toContain(`#1 ${MARKUP}`);

    await click('Stop');
    await run.waitFor({ state: 'detached' });
    await click('New campaign');
    const untilVerdict = window.getByLabel('run until the verdict');
    await untilVerdict.check();
    await untilVerdict.uncheck();
    expect(await field('Cold: Trials').inputValue()).toBe('19');
    // This ticks both receivers too.
    await untilVerdict.check();
    await field('Baseline receiver').selectOption({ index: 1 });
    await start.click();
    await expectText(run).toMatch(/of at most 120 .*Evidence after .*#3 baseline sim: /);
    await expectText(field('Both campaigns')).toMatch(/Campaign #3 .* #4 /);
    await click('#3 baseline');
    await click('Show the verdict');
    await expectText(field('Both campaigns')).toMatch(/Campaign #3 .* #4 /);
  });

  it('judges against the pinned baseline, replays a trial and exports', async () => {
    const home = scratchFolder();
    await runCampaign(home, 'sim:seed=1,protocol=osp', 'Build A');
    const candidate = await runCampaign(
      home,
      'sim:seed=2,protocol=osp,slower=1.5,no-fix=0.2',
      'Build B',
    );
    const app = await launchElectron({ home, size: { width: 1366, height: 768 } });
    const { page } = app;
    const { window, click, field, figure, openTab } = await openTtff(page);

    await figure('Median (p50)').toContain(`${candidate.summary.p50_s.toFixed(1)} s`);
    await figure('Maximum').toContain('> 120 s');
    await figure('Receiver-reported TTFF').toMatch(/\d s/);
    await openTab('All campaigns');
    await click('#1 Build A');
    await click('Pin as baseline');
    await expectText(window.getByRole('row', { name: /Build A/ })).toContain('Baseline');
    await click('#2 Build B');
    await openTab('Compare');
    await expectText(field('Verdict')).toMatch(/^Regression\. The candidate is [\d.]+ s slower/);
    await expectText(field('Warnings')).toContain('> 120 s in the candidate');
    await expectText(field('Figures of both campaigns')).toMatch(/Difference Median .* \+[\d.]+ s/);
    await field('Margin').fill('7s');
    await field('Margin').press('Enter');
    await expectText(field('Verdict')).toContain('the margin of 7.00 s');
    const png = await app.download(() => click('Save as PNG: Cumulative distribution'));
    expect(png.subarray(1, 4).toString()).toBe('PNG');

    await openTab('Trials');
    const table = window.getByRole('grid', { name: 'Trials' });
    await table.getByRole('row').nth(3).click();
    await expectText(page.locator('body')).toContain(
      `${formatDuration(candidate.trials[2].span.from_s * 1000)} /`,
    );
    await table.press('End');
    await expectText(field('Chosen trial')).toContain('Trial 20');
    await table.press('Enter');
    await expectText(page.locator('body')).toContain(
      `${formatDuration(candidate.trials[19].span.from_s * 1000)} /`,
    );
    await click('At fix');
    await expectText(page.locator('body')).toContain(
      `${formatDuration(candidate.trials[19].span.to_s * 1000)} /`,
    );
    await table.getByRole('button', { name: 'TTFF', exact: true }).dblclick();
    await table.press('Home');
    await expectText(table.getByRole('row', { selected: true })).toContain('Time-out > 120 s');

    const signs = {
      'HTML report': 'beyond the margin of 7.00 s',
      CSV: 'timeout',
      JSON: '"verdict":"regression"',
      'JUnit XML': '<failure',
      KML: '<Placemark',
    };
    for (const [format, sign] of Object.entries(signs)) {
      const path = join(home, format);
      await app.chooseFile(path);
      await click('Export');
      await window.getByRole('radio', { name: format }).check();
      await expectNotice(page, `Saved ${path}`, () => click('Save…'));
      expect(readFileSync(path, 'utf8')).toContain(sign);
    }

    await openTab('Details');
    await field('Name').fill('Build B2');
    await field('Name').press('Tab');
    await expectText(field('Campaign')).toContain('#2 Build B2');
    await click('Delete');
    await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
    await expect.poll(() => field('Name').inputValue()).toBe('Build A');
  });
});

describe.skipIf(lacksBrowser())('the TTFF window in a browser', () => {
  it('shows a time-out as censored, then runs and stops a sweep', async () => {
    const { page } = await launchBrowser({ source: 'sim:' });
    await expectText(statusBar(page)).toContain('Connected');
    const { window, click, field, figure } = await openTtff(page);
    await field('Cold: Trials').fill('1');
    await field('Cold: Time-out (s)').fill('3');
    await field('Cold: Min. success (%)').fill('90');
    await field('Longest delay (s)').fill('0');
    await click('Start campaign');
    await figure('Median (p50)').toContain('> 3 s');
    await expectText(window).toContain('Limit missed');

    await click('Sensitivity');
    await click('Test');
    expect(await window.getByRole('button', { name: 'Start sweep' }).isDisabled()).toBe(true);
    await field('To (dB)').fill('-1');
    await expectText(window).toContain('The last level must be a number from 0');
    await field('To (dB)').fill('20');
    await click('Start sweep');
    await expectText(field('Running sweep')).toMatch(/Level 1 of 21, 0 dB .* min left/);
    await expectText(statusBar(page)).toContain('Sweep running');
    await click('Stop');
    await expectText(field('Result')).toContain('No result: the sweep was stopped');
  });
});
