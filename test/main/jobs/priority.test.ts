import { readdirSync } from 'node:fs';
import { getPriority } from 'node:os';
import { expect, test } from 'vitest';
import { giveWayToStamps } from '../../../main/jobs/priority';

test.runIf(process.platform === 'linux')('a job lowers its own thread, and no other', async () => {
  const before = getPriority();
  await giveWayToStamps();
  expect(getPriority()).toBe(Math.max(before, 10));
  const others = readdirSync('/proc/self/task')
    .map(Number)
    .filter((id) => id !== process.pid);
  expect(new Set(others.map((id) => getPriority(id)))).toEqual(new Set([before]));
});
