import type { Campaign } from '../../shared/ttff/campaign';
import { parsePlan } from '../../shared/ttff/plan';
import { benchFault, type Trial } from '../../shared/ttff/trial';

/** `ignored` is an ignored reset, and `error` a bench error. */
type Result = number | 'timeout' | 'ignored' | 'error';

/** A trial that took `result` seconds. */
export function trialOf(result: Result, number = 1, overrides: Partial<Trial> = {}): Trial {
  const isFixed = typeof result === 'number';
  const isError = result === 'error' || result === 'ignored';
  return {
    number,
    step: number,
    start: 'cold',
    ...benchFault(result === 'ignored' ? 'reset_ignored' : 'reset_not_sent', 'No reset happened.'),
    ...(isError ? {} : { fault: null, note: null, resolutionMs: 1000, evidence: 'ok_to_send' }),
    outcome: isFixed ? 'fixed' : isError ? 'error' : result,
    ttffMs: isFixed ? Math.round(result * 1000) : null,
    startedAt: '2026-01-01T00:00:00.000Z',
    delayMs: 0,
    mayBeCoarse: false,
    sessionId: null,
    span: null,
    ...overrides,
  };
}

/** A finished campaign of cold starts with a time-out of 120 s. */
export function campaignOf(results: Result[], overrides: Partial<Campaign> = {}): Campaign {
  return {
    id: 1,
    name: 'Cold starts',
    notes: '',
    state: 'complete',
    startedAt: '2026-01-01T00:00:00.000Z',
    endedAt: '2026-01-01T01:00:00.000Z',
    isBaseline: false,
    source: 'sim:',
    simulated: true,
    virtualClock: false,
    family: 'sirf',
    usesGivenRestart: false,
    fixRateHz: 1,
    protocol: 'nmea',
    baud: 4800,
    firmware: null,
    polledFirmware: null,
    cgeeEnabled: null,
    powerSwitch: null,
    attenuator: null,
    cgeeConfirmed: false,
    plan: parsePlan({ starts: [{ start: 'cold', trials: Math.max(1, results.length) }] }),
    seed: 1,
    reference: null,
    usedBeforeTrial: false,
    toolVersion: '0.1.0',
    problem: null,
    role: null,
    obeysResets: null,
    trials: results.map((result, index) => trialOf(result, index + 1)),
    ...overrides,
  };
}
