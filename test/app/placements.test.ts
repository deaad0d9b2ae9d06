import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Placements } from '../../app/electron/placements';
import { scratchFolder } from '../support/cli';

const laptop = { x: 0, y: 0, width: 1366, height: 768 };
const monitor = { x: 1366, y: 0, width: 3840, height: 2160 };
const onMonitor = { x: 2000, y: 900, width: 1000, height: 700, maximized: false };

it('recalls a place only while its screen is there', () => {
  const path = join(scratchFolder(), 'windows.json');
  new Placements(path).remember('console', onMonitor);
  const later = new Placements(path);
  expect(later.recall('console', [laptop, monitor])).toEqual(onMonitor);
  expect(later.recall('console', [laptop])).toBeNull();
  expect(later.recall('tracking', [laptop, monitor])).toBeNull();
});

it.each(['', '{"format":1,"windows":{"console":{"x":"a"}}}', '{"format":2}'])(
  'starts afresh from the file %j',
  (text) => {
    const path = join(scratchFolder(), 'windows.json');
    writeFileSync(path, text);
    expect(new Placements(path).recall('console', [laptop])).toBeNull();
  },
);
