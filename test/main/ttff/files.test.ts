import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readCampaign, readPlanSettings } from '../../../main/ttff/files';
import { InputError } from '../../../shared/base/errors';
import { checkedPlan } from '../../../shared/ttff/plan-file';
import { scratchFolder } from '../../support/cli';

function saved(content) {
  const path = join(scratchFolder(), 'saved.json');
  writeFileSync(path, content);
  return path;
}

const planIn = async (content) => checkedPlan(await readPlanSettings(saved(content)));

describe('a saved plan', () => {
  const name = 'Café – 5 €';
  const text = `{"name":"${name}","start":"cold","trials":2}`;

  it.each(
    Object.entries({
      'UTF-8': Buffer.from(text),
      'UTF-8 with a mark': Buffer.from(`\ufeff${text}`),
      'UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le'),
      'UTF-16 without a mark': Buffer.from(text, 'utf16le'),
      'big-endian UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
      'Windows-1252': Buffer.from(text.replace('–', '\x96').replace('€', '\x80'), 'latin1'),
    }),
  )('keeps its accents in %s', async (_encoding, bytes) => {
    expect((await planIn(bytes)).name).toBe(name);
  });

  it('may spell its values as the flags do', async () => {
    const plan = {
      name: '3M',
      starts: [
        { start: 'Cold', trials: '60', timeout_s: '3m', max_p95_s: '45s', min_success: '95%' },
      ],
      delay: '10s..1m',
      protocol: 'OSP',
      fix: { type: '2D', max_error_m: '1km' },
      reference: { latitude_deg: '33.5 S', longitude_deg: `70°15'W` },
    };
    expect(await planIn(JSON.stringify(plan))).toMatchObject({
      name: '3M',
      starts: [{ start: 'cold', trials: 60, timeoutS: 180, maxP95S: 45, minSuccess: 0.95 }],
      delayMinS: 10,
      delayMaxS: 60,
      protocol: 'osp',
      fix: { type: '2d', maxErrorM: 1000 },
      reference: { latitudeDeg: -33.5, longitudeDeg: -70.25, altitudeMslM: null },
    });
  });

  it.each([
    ['{"start":"cold","trials":1,"timeout":"soon"}', /timeout_s must be a number/],
    ['{"start":"cold","trials":1,"delay":"1..2m"}', /both ends of the delay a unit/],
  ])('is refused with %s', (content, message) => expect(planIn(content)).rejects.toThrow(message));
});

describe.each([
  [readPlanSettings, 1],
  [readCampaign, 150],
])('%o', (read, limitMegabytes) => {
  it.each([
    ['', /line 1: it is empty/],
    ['{\r\n"trials": 2,\r\n}', /line 2: .*trailing comma before }/],
    ['{\r"a": [1,\r2,]}', /line 3: .*trailing comma before ]/],
    ['{\n\n// why\n"trials": 2}', /line 3: .*comment/],
    ['# why\n{}', /line 1: .*comment/],
    ['{\n“trials”: 2}', /line 2: .*straight double quotes/],
    ['{\ntrials: 2}', /line 2: trials is not understood/],
    ['{"a": 1\n"b": 2}', /line 2: a comma is missing/],
    ['{"notes": "C:\\logs"}', /line 1: a backslash/],
    ['{\n"trials": 2\n', /line 2: it ends too early/],
    ['['.repeat(65), /depth of 64/],
  ])('refuses %j with its line and cause', async (content, message) => {
    const error = await read(saved(content)).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  it('refuses a file beyond its limit, unread', async () => {
    const path = saved('{}');
    truncateSync(path, limitMegabytes * 1e6 + 1);
    await expect(read(path)).rejects.toThrow(`is ${limitMegabytes} MB`);
  });
});

it('does not take brackets in a text for nesting', async () => {
  const notes = `\\"${'['.repeat(100)}`;
  expect((await planIn(JSON.stringify({ notes, start: 'hot', trials: 1 }))).notes).toBe(notes);
});

it('refuses millions of objects or values before it builds them', async () => {
  await expect(readCampaign(saved(`[${'0,'.repeat(15e6 + 1)}0]`))).rejects.toThrow(
    '15,000,000 values',
  );
  await expect(readCampaign(saved(`[${'{},'.repeat(3e6)}0]`))).rejects.toThrow('3,000,000 objects');
});
