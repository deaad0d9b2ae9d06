import { expect, it } from 'vitest';
import { clockStepMs } from '../../../shared/epoch/clock-step';

it.each([
  ['midnight', { timeOfDayMs: 86_399_800 }, { timeOfDayMs: 0 }, 200],
  ['a step back', { timeOfDayMs: 18_000 }, { timeOfDayMs: 1000 }, -17_000],
  ['a step of UTC alone', { towS: 0.1, timeOfDayMs: 18_000 }, { towS: 0.3, timeOfDayMs: 200 }, 200],
  ['times of two kinds', { towS: 1 }, { timeOfDayMs: 2000 }, NaN],
])('follows the receiver’s clock over %s', (_, from, to, stepMs) => {
  const untimed = { towS: null, timeOfDayMs: null };
  expect(clockStepMs({ ...untimed, ...from }, { ...untimed, ...to })).toBe(stepMs);
});
