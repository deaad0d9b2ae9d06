import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fixesAsNmea, scratchFile, scratchPath } from '../../main/store/helpers';
import { runCli } from '../../support/cli';

function cliOnNewDatabase(path = scratchPath()) {
  const run = (...args) => runCli([...args, '--db', path]);
  return { path, run, list: async () => JSON.parse((await run('sessions', '--json')).stdout) };
}

describe('firstfix import and sessions', () => {
  it('take a log to a colleague’s database, name and notes included', async () => {
    const log = scratchFile('walk.nmea', fixesAsNmea(61));
    const saved = scratchPath('walk.firstfix');
    const own = cliOnNewDatabase();
    const imported = await own.run('import', log);
    expect(imported).toMatchObject({ code: 0, stdout: '1\n' });
    expect(imported.stderr).toMatch(/61 frames, 61 epochs, 61 fixes/);
    await own.run('sessions', 'rename', '1', 'Roof \x1b[2J');
    await own.run('sessions', 'annotate', '1', 'Rain');
    await own.run('sessions', 'save', '1', '-o', saved);

    const colleague = cliOnNewDatabase();
    await colleague.run('import', saved);
    expect(await colleague.list()).toEqual([
      {
        id: 1,
        name: 'Roof \x1b[2J',
        notes: 'Rain',
        source: log,
        source_kind: 'log',
        simulated: false,
        clock: 'receiver',
        started_at: expect.stringMatching(/^\d{4}-.*Z$/),
        duration_s: 60,
        state: 'complete',
        bytes_received: readFileSync(log).length,
        bytes_sent: 0,
      },
    ]);
    expect((await colleague.run('sessions')).stdout).toMatch(
      /0:01:00 .* complete +log +Roof {2}\[2J\n$/,
    );
    expect((await colleague.run('sessions', 'show', '1')).stdout).toMatch(/^Notes +Rain$/m);
    const raw = await colleague.run('export', '--session', '1', '--format', 'raw');
    expect(raw.stdout).toBe(readFileSync(log, 'latin1'));
  });

  it('go on past a bad file, and delete only if every id is good', async () => {
    const { run, list } = cliOnNewDatabase();
    const log = scratchFile('walk.nmea', fixesAsNmea(3));
    const imported = await run('import', log, scratchPath('absent'), log);
    expect(imported).toMatchObject({ code: 2, stdout: '1\n2\n' });
    expect(imported.stderr).toMatch(/^firstfix: Cannot read .*absent: there is no such file\.$/m);
    expect((await run('sessions', 'delete', '1', '7')).code).toBe(2);
    expect((await list()).map(({ id }) => id)).toEqual([2, 1]);
    expect((await run('sessions', 'delete', '1', '2')).code).toBe(0);
    expect(await list()).toEqual([]);
  });

  it('let several processes make and fill one database at once', async () => {
    const { run, list } = cliOnNewDatabase();
    const text = fixesAsNmea(30_000);
    const log = scratchFile('walk.nmea', text);
    const results = await Promise.all([1, 2, 3, 4].map(() => run('import', log)));
    expect(results.map(({ stdout }) => stdout).sort()).toEqual(['1\n', '2\n', '3\n', '4\n']);
    expect((await list()).map((session) => session.bytes_received)).toEqual(
      Array(4).fill(text.length),
    );
  });

  it('make no database just to list it', async () => {
    const { path, list } = cliOnNewDatabase();
    expect(await list()).toEqual([]);
    expect(existsSync(path)).toBe(false);
  });

  it('refuse a foreign database in one line, with exit code 3', async () => {
    const { path, run } = cliOnNewDatabase(scratchFile('notes.txt', 'Dear diary'));
    const stderr = `firstfix: ${path} is not a FirstFix database. It was left as it is.\n`;
    expect(await run('sessions')).toMatchObject({ code: 3, stdout: '', stderr });
    expect(await run('record', 'sim:', '--duration', '1')).toMatchObject({ code: 3, stderr });
  });
});
