import type { Clock } from '../system/clock';
import { runInShell } from '../system/shell';
import type { Driver } from './instrument';

const TIMEOUT_MS = 30_000;

/** The user's own program. The setting replaces `placeholder`, or else is its last argument. */
export function programDriver<Setting>(
  command: string,
  { placeholder, variable }: { placeholder: string; variable: string },
  textOf: (setting: Setting) => string,
  clock: Clock,
): Driver<Setting> {
  const template = command.includes(placeholder) ? command : `${command} ${placeholder}`;
  return {
    open: () => Promise.resolve(null),
    async set(setting) {
      const text = textOf(setting);
      const line = template.replaceAll(placeholder, text);
      const startedAtMs = clock.monotonicMs();
      await runInShell(line, {
        subject: `"${line}"`,
        environment: { [variable]: text },
        timeoutMs: TIMEOUT_MS,
        output: 'quoted',
      });
      // A program spends most of its time starting, and acts last.
      const atMs = clock.monotonicMs();
      return { atMs, uncertaintyMs: atMs - startedAtMs };
    },
  };
}
