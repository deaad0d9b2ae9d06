import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, scratchFolder } from '../support/cli';
import { rowsOf } from '../support/logs';
import { ROOT } from '../support/needs';

const read = (page: string) => readFileSync(join(ROOT, page), 'utf8');
const CODE_BLOCKS = /^```.*?^```/gms;

/** The arguments of each `firstfix` line in the page's code blocks. */
function commandsIn(page: string) {
  const code = read(page).match(CODE_BLOCKS).join('\n');
  const lines = code.matchAll(/(?:^|run: )(?:npm run -s firstfix --|firstfix) ([^#\n]+)/gm);
  return [...lines].map(([, line]) => line.trim().split(' '));
}

/** Runs commands in order, as a new user would: in a fresh folder, with an empty database. */
async function follow(commands: string[][]) {
  const cwd = scratchFolder();
  cpSync(join(ROOT, 'resources'), join(cwd, 'resources'), { recursive: true });
  const results = [];
  for (const args of commands)
    results.push(await runCli(args, { cwd, env: { FIRSTFIX_HOME: cwd } }));
  return {
    codes: results.map(({ code }) => code),
    printed: results.map(({ stdout }) => stdout),
    file: (name: string) => readFileSync(join(cwd, name), 'utf8'),
  };
}

// test/install runs the README's `npm ci`, `npm start` and `npm test`.
test('the README’s commands give a verdict, a session and two tracks', async () => {
  const { codes, printed, file } = await follow(commandsIn('README.md'));
  expect(codes).toEqual([1, 0, 0, 0, 0]);
  expect(printed[0]).toMatch(/^Regression\. .* the candidate is slower/m);
  expect(printed[1]).toMatch(/sent/i);
  expect(file('track.kml')).toMatch(/simulated.*<coordinates>\s*121\.39\d+,31\.16\d+/is);
  const track = rowsOf(file('track.csv'));
  expect(track.length).toBeGreaterThan(20);
  expect(track.at(-1)).toMatchObject({ fix_type: '3d', simulated: 'true' });
});

test.each([
  ['measure-a-cold-start', 'cold.html', /20 of 20/],
  ['compare', 'compare.html', /C\/N0 difference.*-(2\.9|3\.[01]) dB/s],
  ['find-the-sensitivity', 'sweep.html', /Passes at 30 dB.*Fails at 31 dB/],
  ['export-a-drive', 'drive.kml', /<LineString>/],
])('how-to-%s gives %s', async (job, output, content) => {
  const { codes, file } = await follow(commandsIn(`docs/how-to-${job}.md`));
  expect(new Set(codes)).toEqual(new Set([0]));
  expect(file(output)).toMatch(content);
});

test('the CI job fails on slower firmware, and still reports', async () => {
  const [run, ...judge] = commandsIn('docs/how-to-gate-firmware.md');
  const runOn = (source: string, file: string) =>
    `${run.join(' ')} --fast`.replace('COM3', source).replace('candidate.json', file).split(' ');
  const { codes, file } = await follow([
    runOn('sim:seed=1,cold=5', 'baseline.json'),
    runOn('sim:seed=2,cold=8', 'candidate.json'),
    ...judge,
  ]);
  expect(codes).toEqual([0, 0, 1, 0]);
  expect(file('ttff.html')).toContain('Regression');
});

test('every link, anchor and picture in the manual exists', () => {
  const proseOf = (page: string) => read(page).replace(CODE_BLOCKS, '');
  const anchorsOf = (page: string) =>
    (proseOf(page).match(/(?<=^#+ ).*/gm) ?? []).map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const docs = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
  const broken = ['README.md', ...docs.map((name) => `docs/${name}`)].flatMap((page) =>
    (proseOf(page).match(/(?<=\]\()(?!https?:)[^)]+/g) ?? [])
      .filter((link) => {
        const [path, anchor] = link.split('#');
        const target = path ? join(dirname(page), path) : page;
        return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map((link) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
