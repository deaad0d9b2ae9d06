import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { DiagnosticLog } from '../../app/diagnostic-log';
import { scratchFolder } from '../support/cli';

it('stamps each entry, and indents its further lines', () => {
  const log = new DiagnosticLog(join(scratchFolder(), 'new/diagnostic.log'));
  log.write('first\nsecond');
  expect(readFileSync(log.path, 'utf8')).toMatch(/^\d{4}-\S+Z first\n {4}second\n$/);
});

it('never holds much more than a megabyte, and keeps the newest entries', () => {
  const folder = scratchFolder();
  const log = new DiagnosticLog(join(folder, 'diagnostic.log'));
  for (let entry = 1; entry <= 600; entry++) log.write(`entry ${entry} ${'x'.repeat(9000)}`);
  expect(readdirSync(folder)).toEqual(['diagnostic.log', 'diagnostic.log.1']);
  expect(statSync(`${log.path}.1`).size).toBeLessThan(530_000);
  expect(readFileSync(log.path, 'utf8')).toContain('entry 600 ');
});

it('stays quiet where it cannot write', () => {
  const file = join(scratchFolder(), 'file');
  writeFileSync(file, '');
  expect(() => new DiagnosticLog(join(file, 'diagnostic.log')).write('lost')).not.toThrow();
});
