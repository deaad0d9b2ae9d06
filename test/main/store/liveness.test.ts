import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { currentOwner, isOwnerAlive } from '../../../main/store/liveness';

const [pid, start, scope] = currentOwner().split(' ');
const secondsAgo = (seconds) => new Date(Date.now() - seconds * 1000).toISOString();

describe('an owner', () => {
  it('is alive if it is this process, however long it has been silent', () => {
    expect(isOwnerAlive(currentOwner(), secondsAgo(9999))).toBe(true);
    expect(isOwnerAlive(null)).toBe(false);
  });

  it('is dead as soon as its process has ended', () => {
    const ended = spawnSync(process.execPath, ['--version']).pid;
    expect(isOwnerAlive(`${ended} ${start} ${scope}`, secondsAgo(0))).toBe(false);
  });

  it.runIf(process.platform === 'linux')('is dead when another process has its PID', () => {
    expect(isOwnerAlive(`${pid} 1${start} ${scope}`, secondsAgo(0))).toBe(false);
  });

  it('is judged by its last write when it is in another container', () => {
    expect(isOwnerAlive(`${pid} ${start} elsewhere`, secondsAgo(5))).toBe(true);
    expect(isOwnerAlive(`${pid} ${start} elsewhere`, secondsAgo(120))).toBe(false);
  });
});
