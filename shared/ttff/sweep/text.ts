import { counted, UNKNOWN } from '../../base/format';
import { meanOf } from '../../statistics/describe';
import type { SweepPlan } from './plan';
import { cn0DbHzOf, dbmOf, ttffsSOf, type SweepResult } from './result';
import type { Level, Sweep } from './sweep';

// The words that the terminal, the window and the report share.

export const TEST_NAMES = {
  tracking: 'Tracking sensitivity',
  acquisition: 'Acquisition sensitivity',
} as const;

export const sweepTitle = ({ plan }: Sweep): string => plan.name || TEST_NAMES[plan.test];

export function levelText(plan: SweepPlan, attenuationDb: number): string {
  const dbm = dbmOf(plan, attenuationDb);
  return `${attenuationDb} dB${dbm === null ? '' : ` (${dbm} dBm)`}`;
}

export function ruleText({ test, dwellS, trials, timeoutS }: SweepPlan): string {
  return test === 'tracking'
    ? `A level passes if every epoch of its ${dwellS} s has a 3D fix. Coasting is no fix.`
    : `A level passes if ${trials === 1 ? 'its cold start has' : `each of its ${trials} cold starts has`} a 3D fix within ${timeoutS} s.`;
}

export function resultText(
  { plan, state, problem }: Sweep,
  { lastPass, firstFail }: SweepResult,
): string {
  if (state === 'running') return 'No result yet: the sweep is running.';
  const failsAt = firstFail && levelText(plan, firstFail.attenuationDb);
  if (lastPass === null) {
    return failsAt === null
      ? `No result: the sweep was ${state}. ${problem ?? ''}`.trim()
      : `Fails at the first level, ${failsAt}. This is only a bound: begin with less attenuation.`;
  }
  const cn0DbHz = cn0DbHzOf(lastPass);
  const passes = `Passes at ${levelText(plan, lastPass.attenuationDb)}${cn0DbHz === null ? '' : `, with a C/N0 of ${cn0DbHz.toFixed(1)} dB-Hz`}.`;
  return failsAt === null
    ? `${passes} No level failed, so this is only a bound.`
    : `${passes} Fails at ${failsAt}.`;
}

/** Null without a limit, or without a result. */
export function limitText({ plan }: Sweep, { limit, firstFail }: SweepResult): string | null {
  if (limit === null || plan.limitDb === null) return null;
  const demand = `it must pass at ${levelText(plan, plan.limitDb)}`;
  if (limit === 'inconclusive')
    return `Limit not shown to be met: ${demand}, but the signal fell by less than the attenuation.`;
  const wasSkipped = firstFail !== null && firstFail.attenuationDb > plan.limitDb;
  return limit === 'missed' && wasSkipped
    ? `Limit not shown to be met: ${demand}, which the sweep skipped. Choose levels that include it.`
    : `Limit ${limit}: ${demand}.`;
}

export function sweepFacts(
  sweep: Sweep,
  { cn0Slope }: SweepResult,
): [label: string, text: string][] {
  const { plan, source, firmware, cgeeEnabled, attenuator, sessionId } = sweep;
  const timing =
    plan.test === 'tracking'
      ? `after settling for ${plan.settleS} s`
      : `with ${plan.delayMinS} to ${plan.delayMaxS} s before each reset`;
  return [
    ['Receiver', source],
    ['Firmware', firmware ?? 'Unknown'],
    ['Orbit prediction', cgeeEnabled === null ? 'Unknown' : cgeeEnabled ? 'On' : 'Off'],
    ['Attenuator', attenuator],
    ['Levels', `${plan.fromDb} to ${plan.toDb} dB in steps of ${plan.stepDb} dB, ${timing}`],
    ['Level at 0 dB', plan.levelAtZeroDbm === null ? 'Not given' : `${plan.levelAtZeroDbm} dBm`],
    ['C/N0 lost for each dB', cn0Slope === null ? 'Unknown' : `${cn0Slope.toFixed(2)} dB`],
    ['Raw log', sessionId === null ? 'None' : `Session ${sessionId}`],
  ];
}

const shown = (value: number | null, decimals = 0): string => value?.toFixed(decimals) ?? UNKNOWN;

export function fixesText({ test }: SweepPlan, level: Level): string {
  if (test === 'tracking') return `${level.epochsWithFix} of ${counted(level.epochs, 'epoch')}`;
  const judgedCount = level.starts.filter(({ isBenchError }) => !isBenchError).length;
  return `${ttffsSOf(level).length} of ${counted(judgedCount, 'start')}`;
}

export const verdictText = ({ passed }: Level): string =>
  passed === null ? 'Unfinished' : passed ? 'Pass' : 'Fail';

/** The first row is the head. */
export function levelTable({ plan, levels }: Sweep): string[][] {
  const columns: [head: string, cell: (level: Level) => string][] = [
    ['Attenuation', ({ attenuationDb }) => levelText(plan, attenuationDb)],
    ['Result', verdictText],
    ['Fixed', (level) => fixesText(plan, level)],
    ['C/N0, dB-Hz', (level) => shown(cn0DbHzOf(level), 1)],
    ['Max. tracked', ({ satellitesTracked }) => shown(satellitesTracked)],
    ['Max. used', ({ satellitesUsed }) => shown(satellitesUsed)],
  ];
  if (plan.test === 'acquisition') {
    // A mean that left out the time-outs would flatter the level.
    columns.push([
      'Mean TTFF, s',
      (level) => shown(level.passed === true ? meanOf(ttffsSOf(level)) : null, 1),
    ]);
  }
  columns.push(['In the log, s', ({ fromS, toS }) => `${shown(fromS)} to ${shown(toS)}`]);
  return [
    columns.map(([head]) => head),
    ...levels.map((level) => columns.map(([, cell]) => cell(level))),
  ];
}
