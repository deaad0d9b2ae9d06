import {
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { formatOf } from '../../../main/store/migrate';
import { openForWriting } from '../../../main/store/open-database';
import { MIGRATIONS } from '../../../main/store/schema';
import { openStore } from '../../../main/store/store';
import { BenchError } from '../../../shared/base/errors';
import { openTestStore, out, receivedBytes, recordChunks, scratchPath } from './helpers';

function runSql(path, sql) {
  new Sqlite(path).exec(sql).close();
}

function makeOurs(path) {
  const store = openStore(path);
  recordChunks(store, [out('x'.repeat(100_000), 0)]);
  store.close();
}

const oursWith = (change) => (path) => {
  makeOurs(path);
  change(path);
};

function folderContents(path) {
  const names = readdirSync(dirname(path)).filter((name) => !name.endsWith('-shm'));
  return names.map((name) => [name, readFileSync(join(dirname(path), name)).toString('base64')]);
}

function makeForeignWithLog(path) {
  const live = new Sqlite(scratchPath());
  live.exec('PRAGMA journal_mode = WAL; CREATE TABLE recipes (name)');
  for (const suffix of ['', '-wal']) copyFileSync(live.name + suffix, path + suffix);
  live.close();
}

describe('opening a database', () => {
  it.each([
    ['a text file', (path) => writeFileSync(path, '$GPGGA,'.repeat(99)), /not a FirstFix/],
    ['one byte', (path) => writeFileSync(path, 'x'), /not a FirstFix/],
    ['another program’s', (path) => runSql(path, 'CREATE TABLE sessions (id)'), /not a FirstFix/],
    [
      'another program’s, with no table yet',
      (path) => runSql(path, 'PRAGMA application_id = 7'),
      /not a FirstFix/,
    ],
    ['another program’s, with a log pending', makeForeignWithLog, /not a FirstFix/],
    [
      'a newer one',
      oursWith((path) => runSql(path, 'PRAGMA user_version = 99')),
      /newer FirstFix \(format 99/,
    ],
    ['a cut one', oursWith((path) => truncateSync(path, 70_000)), /is damaged/],
    ['one without a table', oursWith((path) => runSql(path, 'DROP TABLE marks')), /is damaged/],
    [
      'an overwritten one',
      oursWith((path) => writeFileSync(path, readFileSync(path).fill(7, 80_000, 90_000))),
      /is damaged/,
    ],
  ])('refuses %s, untouched', (_name, make, message) => {
    const path = scratchPath();
    make(path);
    const before = folderContents(path);
    expect(() => openStore(path)).toThrow(message);
    expect(() => openStore(path)).toThrow(BenchError);
    expect(folderContents(path)).toEqual(before);
  });

  it('refuses a folder, and a path through a file', () => {
    const path = scratchPath();
    mkdirSync(path);
    expect(() => openStore(path)).toThrow(/is a folder/);
    writeFileSync(join(path, 'file'), '');
    expect(() => openStore(join(path, 'file', 'test.db'))).toThrow(/a file where a folder must be/);
  });

  it('makes missing folders, and takes an empty file', () => {
    const empty = scratchPath();
    writeFileSync(empty, '');
    for (const path of [
      empty,
      scratchPath(`a b/c${process.platform === 'win32' ? '' : '?'}#%/test.db`),
    ]) {
      expect(recordChunks(openTestStore(path), [])).toBe(1);
    }
  });
});

it('asks for the full sync without which macOS leaves a checkpoint in the drive’s cache', () => {
  expect(openTestStore().database.pragma('checkpoint_fullfsync', { simple: true })).toBe(1);
});

describe('a migration', () => {
  const present = MIGRATIONS.length;
  const addColumn = "ALTER TABLE sessions ADD COLUMN site TEXT DEFAULT 'roof'";

  it('runs every step, after a backup that the old version opens', () => {
    const path = scratchPath();
    makeOurs(path);
    const earlierBackup = `${path}.format-${present}.backup`;
    writeFileSync(earlierBackup, 'earlier');
    const database = openForWriting(path, 0, [
      ...MIGRATIONS,
      addColumn,
      'UPDATE sessions SET site = upper(site)',
    ]);
    expect(formatOf(database)).toBe(present + 2);
    expect(database.prepare('SELECT site FROM sessions').pluck().all()).toEqual(['ROOF']);
    database.close();
    expect(readFileSync(earlierBackup, 'utf8')).toBe('earlier');
    expect(receivedBytes(openTestStore(`${path}.format-${present}.2.backup`), 1).length).toBe(
      100_000,
    );
  });

  it('is undone whole when a step fails', () => {
    const path = scratchPath();
    makeOurs(path);
    const before = folderContents(path);
    expect(() => openForWriting(path, 0, [...MIGRATIONS, addColumn, 'DROP TABLE absent'])).toThrow(
      /could not be upgraded from format \d+ \(no such table: absent\)/,
    );
    expect(folderContents(path)).toEqual(before);
  });
});
