import { describe, expect, it } from 'vitest';
import {
  draftOf,
  planOf,
  problemsOf,
  spreadPosition,
} from '../../../../renderer/windows/ttff/draft';
import { parsePlan } from '../../../../shared/ttff/plan';
import { PRESETS } from '../../../../shared/ttff/presets';

const unusual = parsePlan({
  name: 'Roof',
  starts: [
    { start: 'factory', trials: 2, minSuccess: 0.07 },
    { start: 'warm', trials: 7, timeoutS: 12.5, maxP95S: 0, maxMeanS: 9, minSuccess: 0.955 },
  ],
  fix: { type: '2d', minSatellites: 5, maxHdop: 2.5, maxErrorM: null, validated: true },
  reference: { latitudeDeg: -33.123456789, longitudeDeg: 1e-7 },
  aiding: true,
  protocol: 'osp',
  seed: 0,
});

describe("the plan's form", () => {
  it.each([unusual, ...PRESETS.map(({ plan }) => plan)])('gives plan %# back unchanged', (plan) => {
    expect(parsePlan(planOf(draftOf(plan)))).toEqual(plan);
  });

  it.each(['', ' ', '3,5', '0x10', '12 s', '1.5'])(
    'refuses %j trials beside that field',
    (text) => {
      const draft = draftOf(unusual);
      draft.starts.find(({ start }) => start === 'warm').trials = text;
      expect([...problemsOf(draft).keys()]).toEqual(['warm.trials']);
    },
  );

  it('reads units, percent signs and a whole position, and doubts 0.95 percent', () => {
    const draft = draftOf(unusual);
    const warm = draft.starts.find(({ start }) => start === 'warm');
    Object.assign(warm, { timeoutS: '3m', minSuccess: '95 %' });
    Object.assign(draft, { latitudeDeg: `33°30'00"S 70°15'00"W 520`, maxErrorM: '1 km' });
    spreadPosition(draft);
    expect(planOf(draft)).toMatchObject({
      starts: [{}, { timeoutS: 180, minSuccess: 0.95 }],
      reference: { latitudeDeg: -33.5, longitudeDeg: -70.25, altitudeMslM: 520 },
      fix: { maxErrorM: 1000 },
    });
    warm.minSuccess = '0.95';
    expect([...problemsOf(draft).keys()]).toEqual(['warm.minSuccess']);
  });

  it('words the limit of the success rate in percent, and ignores unticked starts', () => {
    const draft = draftOf(PRESETS[1].plan);
    for (const own of draft.starts) own.minSuccess = '101';
    expect([...problemsOf(draft)]).toEqual([
      ['cold.minSuccess', 'Must be a number from 0 to 100, such as 95.'],
    ]);
  });
});
