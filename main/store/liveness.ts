import { readFileSync, readlinkSync } from 'node:fs';
import { codeOf } from '../../shared/base/errors';

// An owner is `PID START SCOPE`. Linux gives the process's start time, which a reused PID cannot
// share, and a scope (the boot and the PID namespace) outside which the PID means nothing.

const UNKNOWN = '-';

/** Where a process cannot be looked up for certain, it counts as dead after this long a silence. */
const SILENCE_MS = 60_000;

function startOf(pid: number): string {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const [state, ...fields] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return state === 'Z' ? 'ended' : (fields[18] ?? UNKNOWN);
  } catch {
    return UNKNOWN;
  }
}

function ownScope(): string {
  try {
    const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'latin1').trim();
    return `${boot}/${readlinkSync('/proc/self/ns/pid')}`;
  } catch {
    return UNKNOWN;
  }
}

function exists(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Names this process, for the `owner` column of a row that it is still writing. */
export function currentOwner(): string {
  return `${process.pid} ${startOf(process.pid)} ${ownScope()}`;
}

/** `writtenAt`, the time of the owner's last write, settles the cases that the system cannot. */
export function isOwnerAlive(owner: string | null, writtenAt: string | null = null): boolean {
  if (owner === null) return false;
  if (owner === currentOwner()) return true;
  const [pid, start, scope] = owner.split(' ');
  const isRecent = writtenAt !== null && Math.abs(Date.now() - Date.parse(writtenAt)) < SILENCE_MS;
  if (scope !== ownScope()) return isRecent;
  if (!exists(Number(pid))) return false;
  const presentStart = startOf(Number(pid));
  return presentStart === UNKNOWN ? isRecent || writtenAt === null : presentStart === start;
}
