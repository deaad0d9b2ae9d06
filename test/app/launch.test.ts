import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { launchArguments, parseLaunch, parseReport } from '../../app/launch';
import { scratchFolder } from '../support/cli';

it('carries a request from the command to the app, among Chromium switches', () => {
  const request = { source: 'sim:seed=7,cold=40', baud: 4800, databasePath: resolve('a b.db') };
  const args = ['app-folder', '--no-sandbox', ...launchArguments(request)];
  expect(parseLaunch(args, 1)).toEqual({ ...request, fromCommand: true });
});

it('makes the path of a file absolute, for an app with another working folder', () => {
  expect(parseLaunch(['package.json'], 0).source).toBe(resolve('package.json'));
  expect(parseLaunch(['COM3'], 0).source).toBe('COM3');
});

it('takes a file URL from a file manager', () => {
  const path = join(scratchFolder(), 'run #2 é.nmea');
  writeFileSync(path, '');
  expect(parseLaunch([pathToFileURL(path).href], 0).source).toBe(path);
});

it("tells the app's report from other output", () => {
  expect(parseReport('{"firstfix":"opened"}')?.firstfix).toBe('opened');
  expect(parseReport('libva error')).toBeNull();
});
