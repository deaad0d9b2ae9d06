import { expect, it } from 'vitest';
import {
  faultyKeysOf,
  sweepDraftOf,
  sweepPlanOf,
  withTest,
} from '../../../../renderer/windows/ttff/sweeps/draft';
import { parseSweepPlan } from '../../../../shared/ttff/sweep/plan';

const tracking = () =>
  sweepDraftOf(
    parseSweepPlan({
      test: 'tracking',
      fromDb: 0,
      toDb: 40,
      stepDb: 1,
      levelAtZeroDbm: -130,
      limitDb: 28,
    }),
  );

it('keeps the calibration for the other kind of sweep, but not the limit', () => {
  expect(sweepPlanOf(withTest(tracking(), 'acquisition'))).toMatchObject({
    test: 'acquisition',
    levelAtZeroDbm: -130,
    limitDb: null,
  });
});

it('names the fields that are wrong', () => {
  const draft = tracking();
  expect(faultyKeysOf(draft)).toEqual([]);
  Object.assign(draft.numbers, { toDb: 'x', stepDb: '0' });
  expect(faultyKeysOf(draft)).toEqual(['toDb', 'stepDb']);
});
