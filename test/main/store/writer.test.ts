import { statSync } from 'node:fs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { openTestStore } from './helpers';

const MEGABYTE = [{ sql: 'INSERT INTO ballast VALUES (zeroblob(1000000))' }];

it.each(['long work', 'a later minute'])(
  'leaves the checkpoints of recordings, which wait for the disk, to %s',
  async (occasion) => {
    const { writer, path } = openTestStore();
    const submit = (batch) => new Promise((resolve) => writer.submit(batch, resolve));
    const now = vi.spyOn(performance, 'now').mockReturnValue(1);
    onTestFinished(() => now.mockRestore());
    await submit([{ sql: 'CREATE TABLE ballast (bytes)' }]);
    for (let count = 0; count < 6; count++) await submit(MEGABYTE);
    expect(statSync(path).size).toBeLessThan(1e6);

    if (occasion === 'a later minute') now.mockReturnValue(60_000);
    await (occasion === 'long work' ? writer.write(MEGABYTE) : submit(MEGABYTE));
    expect(statSync(path).size).toBeGreaterThan(7e6);
  },
);
