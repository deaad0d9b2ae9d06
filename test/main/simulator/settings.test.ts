import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseSettings, SETTING_NAMES } from '../../../main/simulator/settings';
import { InputError } from '../../../shared/base/errors';
import { ROOT } from '../../support/needs';

test('reads values, and takes a name alone as on', () => {
  expect(
    parseSettings('sim:seed=7,protocol=OSP, cold=40,stale-fix,lost-ack=0.25,cgee=off,'),
  ).toMatchObject({
    seed: 7,
    protocol: 'osp',
    cold: 40,
    staleFix: 1,
    lostAck: 0.25,
    cgee: false,
    baud: null,
  });
});

test('an unknown setting is refused with the list of the known ones', () => {
  expect(() => parseSettings('sim:colt=40')).toThrow(
    /no setting "colt".*seed, family, protocol.*cold/,
  );
  expect(() => parseSettings('sim:constructor=1')).toThrow(InputError);
});

test.each([
  'cold=',
  'cold',
  'cold=-1',
  'cold=fast',
  'cold=0x10',
  'cold=1=2',
  'seed=1.5',
  'baud=1234',
  'protocol=rtcm',
  'no-fix=2',
  'lat=91',
  'route=31/121',
  'route=31/121+north',
  'date=2023-02-30',
  'date=yesterday',
])('%s is refused with what it must be', (pair) => {
  expect(() => parseSettings(`sim:${pair}`)).toThrow(InputError);
  expect(() => parseSettings(`sim:${pair}`)).toThrow(`${pair.split('=')[0]} must be`);
});

test('the manual names every setting', () => {
  const manual = readFileSync(join(ROOT, 'docs/simulator.md'), 'utf8');
  expect(SETTING_NAMES.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
