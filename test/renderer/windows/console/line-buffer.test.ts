import { describe, expect, it } from 'vitest';
import { LineBuffer, MAX_LINES } from '../../../../renderer/windows/console/line-buffer';
import { splitAtMatches } from '../../../../renderer/windows/console/line-text';

const EVERYTHING = { direction: null, messages: [], query: '', format: 'text' };

function batch(from, count, reset = false) {
  const items = Array.from({ length: count }, (_, index) => {
    const sequence = from + index;
    const id = sequence % 2 === 0 ? 'GGA' : 'RMC';
    return {
      sequence,
      atMs: sequence,
      direction: 'out',
      kind: 'nmea',
      id,
      text: `$GP${id},${sequence}`,
    };
  });
  return { reset, items, droppedCount: 0 };
}

const sequences = (buffer) => buffer.shown.map(({ sequence }) => sequence);

describe('the console’s buffer', () => {
  it('keeps only the newest lines, filtered or not', () => {
    const buffer = new LineBuffer({ ...EVERYTHING, messages: ['GGA'] });
    for (let at = 0; at < 3 * MAX_LINES; at += 500) buffer.append(batch(at, 500));
    expect(buffer.keptCount).toBe(MAX_LINES);
    expect(buffer.shown).toHaveLength(MAX_LINES / 2);
    expect(buffer.shown[0].sequence).toBe(2 * MAX_LINES);
  });

  it('holds what is shown through a pause of any length, and can still filter it', () => {
    const buffer = new LineBuffer(EVERYTHING);
    buffer.append(batch(0, 4));
    buffer.setPaused(true);
    buffer.append(batch(4, 2 * MAX_LINES));
    buffer.setFilter({ ...EVERYTHING, query: 'rmc' });
    expect(sequences(buffer)).toEqual([1, 3]);
    buffer.setPaused(false);
    expect(sequences(buffer).at(-1)).toBe(2 * MAX_LINES + 3);
  });

  it('shows the new place after a jump, even while paused', () => {
    const buffer = new LineBuffer(EVERYTHING);
    buffer.append(batch(100, 4));
    buffer.setPaused(true);
    buffer.append(batch(0, 0, true));
    buffer.append(batch(0, 2, true));
    buffer.append(batch(2, 2));
    expect(sequences(buffer)).toEqual([0, 1]);
  });
});

it('searches for what was typed, not for a pattern', () => {
  expect(splitAtMatches('$GPGGA,1.5*7D', '$gp')).toEqual(['', '$GP', 'GGA,1.5*7D']);
  expect(splitAtMatches('1.5*7D 105*7', '.5*')).toEqual(['1', '.5*', '7D 105*7']);
});
