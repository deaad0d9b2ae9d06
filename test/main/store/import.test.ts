import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { exportLog, exportSession } from '../../../main/export/export';
import { importFile } from '../../../main/store/import';
import { CancelledError, InputError } from '../../../shared/base/errors';
import { lacksShared, sharedPath } from '../../support/needs';
import {
  countRows,
  fixesAsNmea,
  openTestStore,
  receivedBytes,
  scratchFile,
  scratchPath,
} from './helpers';

const hasNoCaptures = lacksShared();
const captures = hasNoCaptures
  ? []
  : readdirSync(sharedPath('captures')).filter((name) => /\.(log|nmea|bin|sbn)$/.test(name));

function expectNothingStored(store) {
  expect(['sessions', 'blocks'].map((table) => countRows(store, table))).toEqual([0, 0]);
}

describe.skipIf(hasNoCaptures)('a real capture, once imported', () => {
  it.for(captures)('%s exports as the file does, and raw is the original', async (name) => {
    const path = sharedPath('captures', name);
    const store = openTestStore();
    const { sessionIds, summary } = await importFile(store, path);
    const [direct, stored] = [scratchPath('direct'), scratchPath('stored')];
    for (const options of [
      { format: 'csv' },
      { format: 'csv', table: 'satellites' },
      { format: 'kml' },
      { format: 'gpx' },
      { format: 'raw' },
    ]) {
      const { frames, epochs, fixes, rejected } = await exportLog(path, options, direct);
      await exportSession(store, sessionIds[0], options, stored);
      expect(readFileSync(stored, 'latin1')).toBe(readFileSync(direct, 'latin1'));
      expect(summary).toMatchObject({ frames, epochs, fixes, rejected });
    }
    expect(readFileSync(stored).equals(readFileSync(path))).toBe(true);
  });
});

describe('an import', () => {
  it('unwraps the log, and paces it by the receiver’s own times', async () => {
    const store = openTestStore();
    const text = fixesAsNmea(20_000);
    const fractions = [];
    const path = scratchFile('walk.gz', gzipSync(text, { level: 0 }));
    const { summary } = await importFile(store, path, {
      onProgress: (part) => fractions.push(part),
    });
    expect(summary).toMatchObject({ frames: 20_000, fixes: 20_000 });
    expect(store.sessions.list()).toMatchObject([
      {
        name: 'walk.gz',
        source: path,
        clock: 'receiver',
        state: 'complete',
        durationMs: 19_999_000,
        bytesReceived: text.length,
      },
    ]);
    expect(receivedBytes(store, 1).equals(Buffer.from(text))).toBe(true);
    expect(fractions.at(-1)).toBeGreaterThan(0.5);
    store.close();
    expect(statSync(store.path).size).toBeLessThan(1.3 * text.length);
  });

  it('keeps the stamps of a log that has them', async () => {
    const store = openTestStore();
    const frame = 'A0 A2 00 02 0B 84 00 8F B0 B3';
    const lines = ['08.942', '09.000', '11.500'].map(
      (time) => `29/10/2014 20:31:${time} (0) ${frame} \r\n`,
    );
    const { summary } = await importFile(store, scratchFile('a.gp2', lines.join('')));
    expect(summary.frames).toBe(3);
    expect(store.sessions.get(1).clock).toBe('logStamps');
    expect([...store.sessions.read(1)].map(({ atMs }) => atMs)).toEqual([0, 58, 2558]);
  });

  it('is hidden while it runs, and leaves nothing when cancelled', async () => {
    const store = openTestStore();
    const control = new AbortController();
    const listed = [];
    const onProgress = () => {
      listed.push(store.sessions.list());
      if (countRows(store, 'blocks') > 0) control.abort();
    };
    const path = scratchFile('long.nmea', fixesAsNmea(60_000));
    await expect(importFile(store, path, { signal: control.signal, onProgress })).rejects.toThrow(
      CancelledError,
    );
    expect(listed.flat()).toEqual([]);
    expectNothingStored(store);
  });

  it('leaves nothing when the disk fills', async () => {
    const store = openTestStore(':memory:');
    store.database.pragma('max_page_count = 400');
    await expect(importFile(store, scratchFile('long.nmea', fixesAsNmea(60_000)))).rejects.toThrow(
      /the disk is full/,
    );
    expectNothingStored(store);
  });

  it('refuses what is no log', async () => {
    const store = openTestStore();
    const path = scratchPath('input');
    await expect(importFile(store, path)).rejects.toThrow(/no such file/);
    for (const content of ['', 'Dear diary']) {
      writeFileSync(path, content);
      await expect(importFile(store, path)).rejects.toThrow(InputError);
    }
    await expect(importFile(store, store.path)).rejects.toThrow(/is the database itself/);
    expectNothingStored(store);
  });
});
