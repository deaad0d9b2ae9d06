import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

// What a POSIX shell does for a command, and Windows' shells leave undone.

/**
 * cmd.exe keeps single quotes, and splits what is between them at each space. No sentence begins
 * with a quote, so one in quotes is taken on every system: a script may have been written for both.
 */
export function withoutSingleQuotes(
  args: readonly string[],
  platform = process.platform,
): string[] {
  const opening = platform === 'win32' ? /^(--?[\w-]+=|\w+=)?'/ : /^()'(?=\$)/;
  const rest = [...args];
  const result: string[] = [];
  while (rest.length > 0) {
    const [opened = '', name = ''] = opening.exec(rest[0] ?? '') ?? [];
    const closes = (arg: string, index: number): boolean =>
      arg.slice(index === 0 ? opened.length : 0).endsWith("'");
    const last = opened === '' ? -1 : rest.findIndex(closes);
    const text = rest.splice(0, Math.max(last, 0) + 1).join(' ');
    result.push(last < 0 ? text : name + text.slice(opened.length, -1));
  }
  return result;
}

/** The files that `*` and `?` in a file's name stand for. With no match, the path as it was. */
export function expandWildcards(path: string, platform = process.platform): string[] {
  const [folder, name] = [dirname(path), basename(path)];
  if (platform !== 'win32' || !/[*?]/.test(name)) return [path];
  const literal = name.replace(/[$()+.[\]^{|}]/g, '\\$&');
  const pattern = new RegExp(`^${literal.replace(/\?/g, '.').replace(/\*+/g, '.*')}$`, 'iu');
  try {
    const names = readdirSync(folder).filter((each) => pattern.test(each));
    return names.length === 0 ? [path] : names.sort().map((each) => join(folder, each));
  } catch {
    // Opening the path puts the fault in words.
    return [path];
  }
}
