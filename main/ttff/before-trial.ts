import { runInShell } from '../system/shell';
import type { BeforeTrial } from './campaign-run';

/** A command that hangs must not hold up a night's work. */
const TIMEOUT_MS = 600_000;

export function shellCommandBeforeTrial(command: string): BeforeTrial {
  return ({ number, startPlan }, signal) =>
    runInShell(command, {
      subject: 'The before-trial command',
      environment: { FIRSTFIX_TRIAL: String(number), FIRSTFIX_START: startPlan.start },
      timeoutMs: TIMEOUT_MS,
      output: 'shown',
      signal,
    });
}
