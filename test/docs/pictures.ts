import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { launchElectron } from '../support/app';
import { runCli, scratchFolder } from '../support/cli';
import { ROOT } from '../support/needs';
import { button, expectText, showWindow, statusBar } from '../support/windows';

// Takes every picture in docs/images from the real app, on simulated data. Needs pngquant.

const SIZE = { width: 1280, height: 760 };
const CHARTS_DRAWN_MS = 2500;

async function photograph(page: Page, name: string) {
  await expectText(page.locator('body')).toContain('SIMULATED');
  await page.mouse.move(0, 0);
  await page.waitForTimeout(CHARTS_DRAWN_MS);
  // A palette makes the file a third of the size.
  const png = execFileSync('pngquant', ['--nofs', '--strip', '-'], {
    input: await page.screenshot(),
  });
  writeFileSync(join(ROOT, 'docs/images', `${name}.png`), png);
}

/** Opens the app on what these commands have stored. */
async function launchAfter(...commands: string[]) {
  const home = scratchFolder();
  for (const command of commands) {
    const { code, stderr } = await runCli(command.split(' '), { env: { FIRSTFIX_HOME: home } });
    expect(code, stderr).toBe(0);
  }
  return (await launchElectron({ home, size: SIZE })).page;
}

async function showAlone(page: Page, name: string) {
  const window = await showWindow(page, name);
  await button(page, `Maximise ${name}`).click();
  return window;
}

test('workspace', async () => {
  const { page } = await launchElectron({ source: 'sim:route=loop', size: SIZE });
  await expectText(statusBar(page)).toMatch(/Recording 0:00:[3-5]/);
  await photograph(page, 'workspace');
});

test('cold-start and verdict', async () => {
  const run = 'ttff run --fast --start cold --trials 72';
  const page = await launchAfter(
    `${run} sim:seed=1 --name Baseline --firmware 1.0`,
    `${run} sim:seed=2,slower=1.2 --name Candidate --firmware 1.1`,
  );
  const ttff = await showAlone(page, 'TTFF');
  const campaign = ttff.getByLabel('Campaign', { exact: true });
  await campaign.selectOption('1');
  await photograph(page, 'cold-start');

  await button(ttff, 'Pin as baseline').click();
  await campaign.selectOption('2');
  await ttff.getByRole('tab', { name: 'Compare' }).click();
  await expectText(ttff).toContain('Regression.');
  await photograph(page, 'verdict');
});

test('compare', async () => {
  const record = 'record --fast --duration 10m sim:date=2026-06-01T12:00:00Z';
  const page = await launchAfter(
    record,
    'sessions rename 1 Patch',
    `${record},seed=2,signal=42,noise=3`,
    'sessions rename 2 Chip',
  );
  const compare = await showAlone(page, 'Compare');
  await compare.getByLabel('Input', { exact: true }).selectOption({ index: 1 });
  await compare.getByLabel('Reference', { exact: true }).selectOption({ index: 2 });
  await expectText(compare).toContain('C/N0 difference');
  await photograph(page, 'compare');
});

test('sensitivity', async () => {
  const page = await launchAfter(
    'sensitivity sim: --fast --test tracking --from 20 --to 40 --level-at-zero -130',
  );
  const ttff = await showAlone(page, 'TTFF');
  await button(ttff, 'Sensitivity').click();
  await expectText(ttff).toContain('Passes at');
  await photograph(page, 'sensitivity');
});

test('export', async () => {
  const page = await launchAfter(
    'record sim:route=loop --fast --duration 10m',
    'sessions rename 1 Drive',
  );
  const sessions = await showAlone(page, 'Sessions');
  await sessions.getByRole('row', { name: /Drive/ }).click();
  await button(sessions, 'Export…').click();
  await photograph(page, 'export');
});
