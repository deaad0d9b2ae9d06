import { parsePlan, type Plan, type PlanInput } from './plan';

export interface Preset {
  id: string;
  title: string;
  description: string;
  plan: Plan;
}

function preset(id: string, title: string, description: string, plan: PlanInput): Preset {
  return { id, title, description, plan: parsePlan(plan) };
}

export const PRESETS: readonly Preset[] = [
  preset(
    'quick',
    'Quick check',
    'Three starts each of hot, warm and cold. Shows that the bench works; too few for a verdict.',
    {
      starts: [
        { start: 'hot', trials: 3 },
        { start: 'warm', trials: 3 },
        { start: 'cold', trials: 3 },
      ],
    },
  ),
  preset(
    'regression',
    'Regression run',
    'Sixty cold starts: enough to tell whether one firmware is slower than another.',
    { starts: [{ start: 'cold', trials: 60 }] },
  ),
  preset(
    'ion-101',
    'After ION STD 101',
    'Twenty cold starts spread over the 30 s navigation frame, each within 600 m. Not a certification.',
    { starts: [{ start: 'cold', trials: 20 }], fix: { maxErrorM: 600 }, averageReferenceS: 60 },
  ),
  preset(
    '3gpp-limits',
    'Limits of 3GPP TS 37.571-1',
    'Sixty warm starts, given position and time, each allowed 20 s and 100 m. The standard tests ' +
      'network-assisted receivers on a signal generator; this borrows two limits. Not a certification.',
    {
      starts: [{ start: 'warm', trials: 60, timeoutS: 20 }],
      fix: { maxErrorM: 100 },
      averageReferenceS: 60,
      aiding: true,
    },
  ),
  preset(
    'ecall-cold',
    'After eCall: cold start',
    'Ten cold starts with a mean of 60 s at most, as in EU 2017/79. Set the signal to −130 dBm. Not a certification.',
    { starts: [{ start: 'cold', trials: 10, timeoutS: 300, maxMeanS: 60 }] },
  ),
  preset(
    'ecall-cold-weak',
    'After eCall: cold start, weak signal',
    'Ten cold starts with a mean of 300 s at most, as in EU 2017/79. Set the signal to −140 dBm. Not a certification.',
    { starts: [{ start: 'cold', trials: 10, timeoutS: 900, maxMeanS: 300 }] },
  ),
  preset(
    'ecall-reacquire',
    'After eCall: reacquisition',
    'Ten times, 15 minutes of tracking and 60 s without signal; a mean of 20 s at most, as in EU 2017/79. Set the signal to −130 dBm. Not a certification.',
    { starts: [{ start: 'reacquire', trials: 10, maxMeanS: 20 }], settleS: 900, blockS: 60 },
  ),
];
