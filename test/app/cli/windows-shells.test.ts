import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { expandWildcards, withoutSingleQuotes } from '../../../app/cli/windows-shells';
import { asciiIfJson } from '../../../shared/base/ascii-json';
import { runCli, scratchFolder } from '../../support/cli';

describe('single quotes that cmd.exe has kept', () => {
  it.each([
    ["send '$PSRF125' --json", ['send', '$PSRF125', '--json']],
    ["'84 00' '' x", ['84 00', '', 'x']],
    ["--name='new build' text='a'", ['--name=new build', 'text=a']],
    ["Bob's 'open --json", ["Bob's", "'open", '--json']],
    ["' a'", [' a']],
  ])('%s', (line, args) => expect(withoutSingleQuotes(line.split(' '), 'win32')).toEqual(args));

  it('are the user’s own text on other systems, except around a sentence', () => {
    expect(withoutSingleQuotes(["'a'", "'$PSRF125'"], 'linux')).toEqual(["'a'", '$PSRF125']);
  });

  it('do not trouble send', async () => {
    const { stdout } = await runCli(['send', 'sim:', "'$PSRF125'", '--fast', '--json']);
    expect(JSON.parse(stdout)).toMatchObject({ command: '$PSRF125*21', status: 'confirmed' });
  });
});

it('expands wildcards on Windows, in any case', () => {
  const folder = scratchFolder();
  const inFolder = (...names) => names.map((name) => join(folder, name));
  for (const path of inFolder('b (2).NMEA', 'a.nmea', 'axnmea')) writeFileSync(path, '');
  const expand = (name, platform = 'win32') => expandWildcards(join(folder, name), platform);
  expect(expand('*.nmea')).toEqual(inFolder('a.nmea', 'b (2).NMEA'));
  expect(expand('? (2).*')).toEqual(inFolder('b (2).NMEA'));
  expect(expand('*.gp2')).toEqual(inFolder('*.gp2'));
  expect(expand('*.nmea', 'linux')).toEqual(inFolder('*.nmea'));
});

describe('JSON on standard output, which PowerShell 5 would garble', () => {
  const NAME = 'Dach Süd 天线 🛰';

  it('is plain ASCII with the same meaning, while other text stays as it is', () => {
    expect(asciiIfJson('{"a":"é"}\n{"a":"ü"}\n')).toBe('{"a":"\\u00e9"}\n{"a":"\\u00fc"}\n');
    expect(asciiIfJson('[\n"🛰"\n]')).toBe('[\n"\\ud83d\\udef0"\n]');
    expect(asciiIfJson('[Süd] 3 fixes')).toBe('[Süd] 3 fixes');
  });

  it('comes so from each command', async () => {
    const env = { FIRSTFIX_HOME: scratchFolder() };
    const campaign = 'ttff run sim: --fast --start hot --trials 1 --json --name'.split(' ');
    for (const args of [[...campaign, NAME], 'ttff report 1 --format json'.split(' ')]) {
      const { stdout } = await runCli(args, { env });
      expect(stdout).toMatch(/^[ -~\n]+$/);
      expect(JSON.stringify(JSON.parse(stdout))).toContain(NAME);
    }
  });
});
