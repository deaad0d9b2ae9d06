import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { getConfig, validateConfiguration } from 'app-builder-lib/out/util/config/config';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../support/needs';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

describe('electron-builder.yml', () => {
  const validate = (config) => validateConfiguration(config, { isEnabled: false });

  it("fits electron-builder's schema", async () => {
    const config = await getConfig(ROOT, null, null);
    await expect(validate(config)).resolves.toBeUndefined();
    await expect(validate({ ...config, nsis: { oneKlick: true } })).rejects.toThrow(/nsis/);
  });

  it('names only files that exist, for the systems that cannot be built here too', () => {
    const paths = read('electron-builder.yml').match(/(?<!\/)resources\/[\w./-]+/g);
    expect(paths.length).toBeGreaterThan(8);
    expect(paths.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
  });
});

describe('package-lock.json', () => {
  const packages = Object.entries(JSON.parse(read('package-lock.json')).packages);

  it('works with any registry', () => {
    expect(packages.filter(([, { resolved }]) => resolved !== undefined)).toEqual([]);
  });

  it.each([
    ['darwin', 'arm64'],
    ['darwin', 'x64'],
    ['linux', 'arm64'],
    ['linux', 'x64'],
    ['win32', 'arm64'],
    ['win32', 'x64'],
  ])('has the newer Node that the launcher looks for on %s %s', (os, cpu) => {
    const exports = {};
    const process = { platform: os, arch: cpu, versions: {} };
    runInNewContext(read('app/newer-node.cjs'), {
      exports,
      process,
      require: { resolve: (path) => path.startsWith('node-') && path },
    });
    const [path, { bin }] = packages.find(
      ([, one]) => one.bin?.node && one.os === os && one.cpu === cpu,
    );
    expect(`node_modules/${exports.newerNode()}`).toBe(`${path}/${bin.node}`);
  });
});

it.each(['node', 'renderer'])('ships a licence text for each package in dist/%s', (bundle) => {
  const [, ...sections] = read(`dist/${bundle}/licenses.md`).split(/^## (?=\S+ - \d)/m);
  expect(sections.length).toBeGreaterThan(3);
  expect(sections.filter((section) => !/copyright|licen[sc]e/i.test(section))).toEqual([]);
});
